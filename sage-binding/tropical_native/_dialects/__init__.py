"""The caller's own types: text, SymPy and Sage behind one protocol. Every Sage import is here."""
