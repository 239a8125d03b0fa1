# Deploys the Dockerfile on Render. See docs/hosting.md.
services:
  - type: web
    name: lockdown-lab
    runtime: docker
    # The starter plan's 512 MB cannot hold the largest upload.
    plan: standard
    healthCheckPath: /livez
    envVars:
      # That plan has one core.
      - key: WEB_CONCURRENCY
        value: "1"
      - key: LOCKDOWN_LAB_JOBS
        value: "1"
