"""Compile the kernel to an object file: `python -m …kernel.build [CACHE_FILE]` writes it to stdout."""

import contextlib
import gc
import os
import sys
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
from filelock import FileLock

from verified.algorithms.search import loader


def unoptimised_ir() -> tuple[str, str]:
    """The kernel as LLVM IR, and the name of its entry point."""
    # Left alone, Numba optimises and assembles each function again for every caller above it.
    os.environ["NUMBA_OPT"] = "0"
    import numba
    from numba.core import codegen
    from numba.np.numpy_support import carray

    # Nothing runs in this process, so skip the two hooks that force machine code to be generated.
    vars(codegen)["JITCodeLibrary"]._finalize_specific = lambda *_: None
    vars(codegen)["JITCPUCodegen"].set_env = lambda *_: None

    from verified.algorithms.search.kernel.jit import RECORD
    from verified.algorithms.search.kernel.tree import advance

    def entry(s: Any, table: Any, stack: Any) -> int:
        return advance(s, carray(table, (2, s.pool_room, s.width)), stack)

    reals = numba.types.CPointer(numba.float64)
    function = numba.cfunc(numba.int64(RECORD, reals, reals), error_model="numpy")(entry)
    return function.inspect_llvm(), function.native_name


def object_code() -> bytes:
    text, entry = unoptimised_ir()
    module, machine = llvm.parse_assembly(text), loader.target_machine()
    # The kernel owns no array, so it never frees one.
    module.link_in(llvm.parse_assembly("define void @NRT_MemInfo_call_dtor(ptr %owner) { unreachable }"))
    for function in module.functions:
        if function.name == entry:
            function.name = loader.ENTRY
        elif not function.is_declaration:
            function.linkage = "internal"
    passes = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=2))
    passes.getModulePassManager().run(module, passes)
    needed = [f.name for f in module.functions if f.is_declaration and not f.name.startswith("llvm.")]
    if needed:
        raise RuntimeError(f"the kernel depends on Numba's runtime: {', '.join(needed)}")
    return bytes(machine.emit_object(module))


def cached_object_code(path: Path) -> bytes:
    """Processes that start together compile once: the others wait here and then find the file."""
    with contextlib.ExitStack() as held:
        with contextlib.suppress(OSError):
            held.enter_context(FileLock(path.with_name("kernel.lock")))
        code = loader.read_cached(path)
        if code is None:
            code = object_code()
            with contextlib.suppress(OSError):
                path.write_bytes(loader.sealed(code))
        return code


if __name__ == "__main__":
    gc.disable()  # a short life spent building graphs of objects
    built = cached_object_code(Path(sys.argv[1])) if sys.argv[1:] else object_code()
    sys.stdout.buffer.write(loader.sealed(built))
