"""Runs each line of its standard input, a JSON text of Python. It replies with the result, or the error."""
import json
import sys

names = {}
for line in sys.stdin:
    source = json.loads(line)
    try:
        try:
            code = compile(source, "<line>", "eval")
        except SyntaxError:
            code = compile(source, "<line>", "exec")
        reply = {"result": eval(code, names)}
    except Exception as error:
        reply = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps(reply, default=repr), flush=True)
