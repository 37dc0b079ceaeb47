using Tropical.Execution;

namespace Tropical.Numbers;

/// <summary>Reads the integers that encode coefficients, and refuses a stream that is malformed.</summary>
internal sealed class IntegerStream(IReadOnlyList<Integer> integers)
{
    private int position;

    public int Remaining => integers.Count - position;

    public Integer Next() =>
        Remaining > 0
            ? integers[position++]
            : throw new InputException("The integer array ends before the last coefficient is complete.");

    public int Next(long least, long most, string what)
    {
        var value = Next();
        return value >= least && value <= most
            ? (int)(long)value
            : throw new InputException($"{what} at integer {position - 1} must lie between {least} and {most}.");
    }
}
