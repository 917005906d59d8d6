"""In the `tagfp` command, Ctrl-C is silent from the first import on. Other programs keep theirs."""

import os
import signal
import sys

# The word before the arguments is the script, or the module after `-m`.
_PROGRAM = sys.orig_argv[-len(sys.argv) :][:1]

if (
    any(os.path.basename(word) in ("tagfp", "tagfp.exe") for word in _PROGRAM)
    and signal.getsignal(signal.SIGINT) is signal.default_int_handler
):
    signal.signal(signal.SIGINT, signal.SIG_DFL)
