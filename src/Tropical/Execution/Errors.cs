namespace Tropical.Execution;

/// <summary>A failure whose message names the cause and the remedy.</summary>
public class TropicalException(string message) : Exception(message);

/// <summary>The input is malformed, or outside what the operation is defined for.</summary>
public sealed class InputException(string message) : TropicalException(message);

/// <summary>The known digits do not decide a pivot, a leading term or a rank.</summary>
public class PrecisionException(string message) : TropicalException(message);

/// <summary>The leading term of a row is not decided.</summary>
internal sealed class UndecidedRowException(string message, bool hasNoDigit) : PrecisionException(message)
{
    /// <summary>Whether the whole row may be zero.</summary>
    public bool HasNoDigit => hasNoDigit;
}

/// <summary>
/// The generators are not shown to be a regular sequence. A call that takes no assumptions gives other advice.
/// </summary>
internal sealed class IrregularException(string cause)
    : PrecisionException(
        $"{cause} If the generators are not a regular sequence, no precision decides this: call groebner_basis with hilbert_numerator, or opt in there to assume_zero."
    )
{
    public string Cause => cause;
}

/// <summary>A documented limit, or the memory limit, would be exceeded.</summary>
public sealed class LimitException(string message) : TropicalException(message);

public sealed class TimeLimitException(string message) : TropicalException(message);

public sealed class CancelledException() : TropicalException("The computation was cancelled.");

/// <summary>A random prime or point was special for this input, and another must be drawn.</summary>
internal sealed class UnluckyException(string reason)
    : TropicalException($"Internal error: {reason} at every random prime tried. Please report this input.")
{
    public string Reason => reason;
}

/// <summary>Unwinds a computation that has spent its budget. Whoever set the budget catches it.</summary>
internal sealed class BudgetException() : TropicalException("Internal error: a work budget was not handled.");

/// <summary>
/// A Puiseux coefficient needs the root t^(1/n). The ring that reads it catches this, and starts again.
/// </summary>
internal sealed class FinerRootException(int root) : TropicalException("Internal error: a finer root was not handled.")
{
    public int Root => root;
}
