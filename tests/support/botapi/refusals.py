"""How the test server says no."""


class RefusedError(Exception):
    """An error response that a correct bot can meet."""

    def __init__(self, status, description, **parameters):
        super().__init__(description)
        self.status = status
        self.body = {"ok": False, "error_code": status, "description": description}
        if parameters:
            self.body["parameters"] = parameters


class MalformedError(RefusedError):
    """A 400 that only a bug in the bot can cause. It also fails the test."""

    def __init__(self, description):
        super().__init__(400, f"Bad Request: {description}")


def bad_request(description, **parameters):
    return RefusedError(400, f"Bad Request: {description}", **parameters)
