"""The trusted kernel: terms, their translation to SMT-LIB, and the rules that make theorems."""
