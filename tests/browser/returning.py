"""A browser profile that has been to the site before, for tests to share.

Most of a first visit is fetching and compiling plotly.js. Here one tab stays open, so that each
test's own tab joins a process which has done that already.
"""

# None of these can be undone, or is sure to be, so a profile that meets one is not used again.
LASTING = ("add_init_script", "route", "expose_function", "expose_binding", "set_offline", "close")
PERMISSIONS = ("grant_permissions", "clear_permissions")
CLOCK = ("install", "pause_at", "set_fixed_time", "set_system_time")


class Profile:
    def __init__(self, context, address):
        self.context, self.is_spoilt = context, False
        self._keeper = context.new_page()
        self._keeper.goto(f"{address}/livez")
        self._keeper.on("crash", self._spoil)
        for owner, names in ((context, LASTING + PERMISSIONS), (context.clock, CLOCK)):
            for name in names:
                setattr(owner, name, self._spoiling(getattr(owner, name)))

    def _spoil(self, *_):
        self.is_spoilt = True

    def _spoiling(self, method):
        def call(*arguments, **options):
            self._spoil()
            return method(*arguments, **options)

        return call

    def close_tabs(self):
        for page in self.context.pages:
            if page is not self._keeper:
                page.close()

    def empty_storage(self):
        """Only the cache of files is kept."""
        self._keeper.evaluate("localStorage.clear()")
        self.context.clear_cookies()
