using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>A monomial ideal, and the standard monomials outside it.</summary>
internal sealed class Staircase(int variables, IEnumerable<Monomial> monomials)
{
    // A degree is narrow if it has so many monomials, and so many for each standard one. Else matrices beat a ladder.
    private const int ManyMonomials = 20_000;
    private const int Narrow = 100;

    private readonly List<Monomial> generators = Minimize(monomials);

    // A search finds many bases of one ideal, and each compares its buckets with these.
    private volatile BucketNumerator? byBucket;

    public int Variables => variables;

    public IReadOnlyList<Monomial> Generators => generators;

    public HilbertNumerator Numerator => field ??= HilbertNumerator.OfMonomials(generators);

    public int Dimension => Size.Item1;

    public Integer Degree => Size.Item2;

    /// <summary>For degrevlex leading monomials, this says that the last variable divides no zero.</summary>
    public bool AvoidsLastVariable => variables > 1 && generators.TrueForAll(m => m.Exponents[^1] == 0);

    private DivisorList Divisors => field ??= new(generators);

    private Tuple<int, Integer> Size => field ??= Numerator.DimensionAndDegree(variables).ToTuple();

    public static Staircase Of<T>(int variables, IEnumerable<Polynomial<T>> basis) =>
        new(variables, basis.Select(g => g.Lead));

    public static List<Monomial> Minimize(IEnumerable<Monomial> monomials)
    {
        List<Monomial> minimal = [];
        var divisors = new DivisorList(minimal);
        Sorting.Stably([.. monomials], m => m.Degree).ForEach(divisors.AddIfNew);
        return minimal;
    }

    public bool Contains(Monomial monomial) => Divisors.Divides(monomial);

    /// <summary>The numbers of a table's monomials that it contains.</summary>
    public int[] Among(MonomialTable table, Job job)
    {
        var inside = new bool[table.Count];
        job.ForInRuns(inside.Length, 64, (double)inside.Length * generators.Count, id =>
            inside[id] = Contains(table[id])
        );
        return [.. Enumerable.Range(0, inside.Length).Where(id => inside[id])];
    }

    /// <summary>
    /// Whether a degree has very many monomials, and few of them are standard, as for a curve in many variables.
    /// </summary>
    /// <param name="counted">The variables, with one more if all lower degrees count too.</param>
    public bool IsNarrowIn(int degree, int counted)
    {
        double all = Monomial.CountOfDegree(counted - generators.Count(m => m.Degree == 1), degree);
        return all >= ManyMonomials && Numerator.At(degree, counted) < (long)Math.Min(all / Narrow, int.MaxValue);
    }

    /// <summary>
    /// The variables in which to count a degree. Without homogeneity all lower degrees count too, as with one more.
    /// </summary>
    public static int Counted<T>(int variables, IEnumerable<Polynomial<T>> basis) =>
        variables + (basis.All(g => g.IsHomogeneous) ? 0 : 1);

    /// <summary>Its numerator for another's buckets and degrees, or null if the work runs out.</summary>
    public BucketNumerator? NumeratorLike(BucketNumerator other, ref long work)
    {
        if (byBucket is { } known && known.TopDegree >= other.TopDegree && known.Grading.IsSameAs(other.Grading))
        {
            return known;
        }

        var made = new BucketNumerator(other.Grading, other.TopDegree);
        return made.TryExtend(generators, ref work) ? byBucket = made : null;
    }

    public Staircase With(IEnumerable<Monomial> more) => new(variables, generators.Concat(more));

    public Staircase Renumbered(int[] sources) => new(sources.Length, generators.Select(m => m.Renumbered(sources)));

    /// <summary>The standard monomials among the given ones times each variable.</summary>
    public List<Monomial> StandardMultiples(IEnumerable<Monomial> layer)
    {
        var multiples = new HashSet<Monomial>();
        foreach (var monomial in layer)
        {
            Job.PollCurrent();
            for (int i = 0; i < variables; i++)
            {
                multiples.Add(monomial.TimesVariable(i));
            }
        }

        List<Monomial> standard = [];
        foreach (var multiple in multiples)
        {
            Job.PollCurrent();
            if (!Contains(multiple))
            {
                standard.Add(multiple);
            }
        }

        return standard;
    }

    /// <summary>The standard monomials up to a degree, or all of them if they are finitely many.</summary>
    public List<Monomial> StandardMonomials(int? degreeBound = null)
    {
        if (degreeBound is null && Dimension > 0)
        {
            throw new InputException(
                $"The quotient has dimension {Dimension}, so its standard monomials are infinitely many. Give a degree bound."
            );
        }

        if ((degreeBound is int bound ? Numerator.At(bound, variables + 1) : Degree) > Limits.Monomials)
        {
            throw new LimitException($"There are more than {Limits.Monomials} standard monomials.");
        }

        var all = new List<Monomial>();
        List<Monomial> layer = Dimension < 0 ? [] : [Monomial.One(variables)];
        for (; layer.Count > 0 && !(layer[0].Degree > degreeBound); layer = StandardMultiples(layer))
        {
            all.AddRange(layer);
        }

        return all;
    }
}
