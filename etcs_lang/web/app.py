"""The HTTP side: fixed routes, and the guards that keep other sites and large requests out."""

import re
from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from importlib.resources import files

import msgspec

from etcs_lang.errors import EtcsError, needing_extra
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.web.api import Api
from etcs_lang.web.routes import WORKSPACE_ROUTES
from etcs_lang.web.start import Start
from etcs_lang.web.workspace import Overtaken, UnknownInput

with needing_extra("web"):
    from starlette.applications import Starlette
    from starlette.concurrency import run_in_threadpool
    from starlette.middleware import Middleware
    from starlette.middleware.base import BaseHTTPMiddleware
    from starlette.requests import Request
    from starlette.responses import Response
    from starlette.routing import Route

MAX_REQUEST_BYTES = 16 << 20
ROUTES = {
    "choices": "GET",
    "read": "POST",
    "inspect": "POST",
    "new": "POST",
    "export": "POST",
    "compare": "POST",
    "picture": "POST",
}
"""The public ones. The others serve the page alone."""
_LOOPBACK = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:[0-9]{1,5})?")
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
Handler = Callable[[Request], Awaitable[Response]]


def _json(content: object, status: int = 200) -> Response:
    try:
        body = msgspec.json.encode(content)
    except UnicodeEncodeError:  # an escape in the user's JSON or YAML can give half a surrogate pair
        body = msgspec.json.encode(_encodable(content))
    return Response(body, status, media_type="application/json")


def _encodable(content: object) -> object:
    if isinstance(content, str):
        return content.encode(errors="backslashreplace").decode()
    if isinstance(content, msgspec.Struct):
        content = msgspec.structs.asdict(content)
    if isinstance(content, dict):
        return {_encodable(key): _encodable(value) for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [_encodable(item) for item in content]
    return content


async def _guard(request: Request, proceed: Handler) -> Response:
    """The Host check defeats DNS rebinding; the Origin check, a form or script on another site."""
    host = request.headers.get("host", "")
    if not _LOOPBACK.fullmatch(host) or request.headers.get("origin", f"http://{host}") != f"http://{host}":
        response = _json({"error": "the inspector answers only its own page, on this machine"}, 403)
    else:
        response = await proceed(request)
    response.headers.update(_HEADERS)
    return response


def _answering(function: Callable[[bytes, Mapping[str, str]], object]) -> Handler:
    async def handle(request: Request) -> Response:
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > MAX_REQUEST_BYTES:
                return _json({"error": f"a request may have up to {MAX_REQUEST_BYTES >> 20} MB"}, 413)
        try:
            return _json(await run_in_threadpool(function, bytes(body), request.query_params))
        except UnknownInput:
            return _json({"error": "the server does not hold this input; send it to /api/read again"}, 409)
        except Overtaken:
            return _json({"error": "a later request named other edits of this input; ask again"}, 410)
        except EtcsError as error:
            return _json({"error": "\n".join(each.message for each in error.findings), "findings": error.findings}, 422)
        except UnicodeEncodeError:
            return _json({"error": "the request holds half of a surrogate pair, which is no character"}, 422)

    return handle


def _serving(content: bytes, media_type: str) -> Handler:
    async def handle(_: Request) -> Response:
        return Response(content, media_type=media_type)

    return handle


def create_app(
    definitions: Definitions = STANDARD_DEFINITIONS, version: str | None = None, start: Start | None = None
) -> Starlette:
    """The page's files are read here, once, so no request ever names a file."""
    api = Api(definitions, version, start)
    routes = [
        Route(f"/api/{name}", _answering(getattr(api, name)), methods=[method]) for name, method in ROUTES.items()
    ]
    routes.append(Route("/api/start", _answering(api.start), methods=["GET"]))
    for name in WORKSPACE_ROUTES:
        routes.append(Route(f"/api/{name}", _answering(partial(api.in_workspace, name)), methods=["POST"]))
    for path, content in api.fixed_contents.items():
        routes.append(Route(path, _serving(content, "application/octet-stream")))
    for file in files(__package__).joinpath("static").iterdir():
        if media_type := _TYPES.get(file.name.rpartition(".")[2]):
            routes.append(Route("/" + file.name.removeprefix("index.html"), _serving(file.read_bytes(), media_type)))
    return Starlette(routes=routes, middleware=[Middleware(BaseHTTPMiddleware, dispatch=_guard)])
