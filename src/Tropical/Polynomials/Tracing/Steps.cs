namespace Tropical.Polynomials;

/// <summary>A traced row, and the matrix columns of its coefficients.</summary>
internal sealed record Placement(Step Step, int[] Columns);

internal sealed class InputStep(int index, int length) : Step(length)
{
    public int Index => index;
}

/// <summary>The single coefficient 1.</summary>
internal sealed class UnitStep() : Step(1);

/// <summary>An integer-linear image of a row, as in a non-commutative product.</summary>
internal sealed class ExpansionStep(Step source, Contribution[] contributions, int length) : Step(length)
{
    public Step Source => source;

    public Contribution[] Contributions => contributions;

    public override void ForEachSource(Action<Step> visit) => visit(source);
}

/// <summary>
/// A row reduced by monic rows in turn, each at its first column; then read off at the output columns.
/// </summary>
internal sealed class ReductionStep(
    Placement row,
    Placement[] reducers,
    int width,
    int[] output,
    bool monic,
    double work
) : Step(output.Length)
{
    /// <summary>So many reducers are replayed at once.</summary>
    public const int Tile = 4;

    public Placement Row => row;

    public Placement[] Reducers => reducers;

    /// <summary>
    /// For each tile of reducers, the last tile first: how many columns they all end with. In a dense quotient that is
    /// nearly all.
    /// </summary>
    public int[] CommonColumns => field ??= FindCommonColumns();

    public int Width => width;

    public int[] Output => output;

    public bool Monic => monic;

    public override double Work => work;

    public override void ForEachSource(Action<Step> visit)
    {
        visit(row.Step);
        foreach (var reducer in reducers)
        {
            visit(reducer.Step);
        }
    }

    private static int CommonEnd(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        int length = Math.Min(a.Length, b.Length);
        if (a[^length..].SequenceEqual(b[^length..]))
        {
            return length;
        }

        length = 0;
        while (a[^(length + 1)] == b[^(length + 1)])
        {
            length++;
        }

        return length;
    }

    private int[] FindCommonColumns()
    {
        var lengths = new int[reducers.Length / Tile];
        for (int k = 0; k < lengths.Length; k++)
        {
            var members = reducers.AsSpan(reducers.Length - ((k + 1) * Tile), Tile);
            var end = members[0].Columns.AsSpan(1);
            foreach (var member in members[1..])
            {
                end = end[^CommonEnd(end, member.Columns.AsSpan(1))..];
            }

            lengths[k] = end.Length;
        }

        return lengths;
    }
}

/// <summary>
/// The combinations of n rows that agree with the targets on the first n columns, where the rows
/// need no pivoting. It yields the combinations' other columns, or their coordinates if there are none.
/// </summary>
internal sealed class SolveStep(Placement[] rows, Placement[] targets, int width, bool coordinates)
    : Step(checked(targets.Length * (coordinates ? rows.Length : width - rows.Length)))
{
    public Placement[] Rows => rows;

    public Placement[] Targets => targets;

    public int Width => width;

    public bool Coordinates => coordinates;

    public override double Work =>
        (double)rows.Length * ((rows.Length * (double)rows.Length / 3) + (targets.Length * (double)width));

    public override void ForEachSource(Action<Step> visit) =>
        Array.ForEach([.. rows, .. targets], placed => visit(placed.Step));
}

/// <summary>A 1, followed by chosen entries of another step or their negatives.</summary>
internal sealed class SelectionStep(Step source, int[] positions, bool negated) : Step(positions.Length + 1)
{
    public Step Source => source;

    public int[] Positions => positions;

    public bool Negated => negated;

    public override void ForEachSource(Action<Step> visit) => visit(source);
}
