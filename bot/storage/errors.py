"""What storage raises. Each message is one line for the operator, and holds no password."""


class StorageError(Exception):
    """The database cannot be used as it is."""


class UnavailableError(StorageError):
    """The database is away, busy or full. The same work may succeed later."""
