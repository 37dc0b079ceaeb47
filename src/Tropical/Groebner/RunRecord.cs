using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>What an algorithm did in one degree, which for affine F5 is the sugar degree.</summary>
public sealed class DegreeRecord(int degree)
{
    public int Degree => degree;

    /// <summary>Pairs formed, before any criterion.</summary>
    public long Pairs { get; internal set; }

    public long ProductCriterion { get; internal set; }

    public long ChainCriterion { get; internal set; }

    /// <summary>Pairs, or for Matrix-F5 rows, whose signature is that of a known syzygy.</summary>
    public long F5Criterion { get; internal set; }

    public long RewritingCriterion { get; internal set; }

    /// <summary>Pairs that were still waiting when their degree or multidegree was shown to be complete.</summary>
    public long Unneeded { get; internal set; }

    /// <summary>The size of the largest matrix of this degree.</summary>
    public int Rows { get; internal set; }

    public int Columns { get; internal set; }

    public long ZeroReductions { get; internal set; }

    public long NewElements { get; internal set; }
}

/// <summary>An element of a signature basis: its signature is Multiplier times generator number Index.</summary>
public sealed record SignatureRecord(int Index, Monomial Multiplier, Monomial LeadingMonomial, int Sugar);

/// <summary>The statistics of one run of an algorithm.</summary>
public sealed class RunRecord
{
    private readonly SortedDictionary<int, DegreeRecord> degrees = [];

    public IEnumerable<DegreeRecord> Degrees => degrees.Values;

    public List<SignatureRecord> Signatures { get; } = [];

    /// <summary>Further figures, such as the digits lost.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    internal DegreeRecord this[int degree] => degrees.Remember(degree, static first => new DegreeRecord(first));

    /// <summary>Counts other runs that this one relied on, under their own names.</summary>
    internal void Note(string name, IReadOnlyList<RunRecord> others)
    {
        Figures[name + "_pairs"] = others.SelectMany(run => run.Degrees).Sum(degree => degree.Pairs);
        Figures[name + "_zero_reductions"] = others.SelectMany(run => run.Degrees).Sum(degree => degree.ZeroReductions);
    }

    internal void Matrix(Job job, int degree, int rows, int columns, int found, int zero)
    {
        var record = this[degree];
        if (rows > record.Rows)
        {
            (record.Rows, record.Columns) = (rows, columns);
        }

        record.NewElements += found;
        record.ZeroReductions += zero;
        job.Logger.Matrix(degree, rows, columns, found, zero);
        job.Report(degree, 0);
    }
}
