"""Loading the native library, calling it, and its arrays. It knows none of the caller's types."""
