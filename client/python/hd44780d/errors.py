"""An exception for each error of the socket protocol."""


class Error(Exception):
    """Its message names the cause. `code` is the protocol's."""
    code = "failed"


class RequestSyntaxError(Error):
    """The wrong number of arguments, or a request that this daemon does not know."""
    code = "syntax"


class InvalidError(Error, ValueError):
    """A value that is out of range or of the wrong kind."""
    code = "invalid"


class NotFoundError(Error, LookupError):
    """A name that nothing has."""
    code = "not-found"


class LimitError(Error):
    """One of the daemon's limits."""
    code = "limit"


class ModuleError(Error):
    """From sync(): the changes are kept, but the module is faulty."""
    code = "module"


class CancelledError(Error):
    """From menu() and ask(): escape, the timeout or a reset."""
    code = "cancelled"


class UnavailableError(Error, ConnectionError):
    """No daemon runs, or it could not start, went away or does not answer."""
    code = "unavailable"


class AccessError(Error, PermissionError):
    """This user may not use the display."""
    code = "permission"


class FailedError(Error):
    """Anything else."""


def error_for(code: str, message: str) -> Error:
    kinds = (RequestSyntaxError, InvalidError, NotFoundError, LimitError, ModuleError, CancelledError,
             UnavailableError)
    for kind in kinds:
        if kind.code == code:
            return kind(message)
    return FailedError(message)
