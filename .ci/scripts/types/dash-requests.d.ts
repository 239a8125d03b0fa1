interface LabNamespace {
  /** Sends an Update of callbacks/updates.py. A refusal rejects with the reply's `status`. */
  post(request: object): Promise<object>;
}
