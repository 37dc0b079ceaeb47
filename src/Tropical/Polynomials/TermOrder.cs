using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Polynomials;

public enum Tiebreak
{
    DegRevLex,
    DegLex,
    Lex,
}

/// <summary>What the order needs to know of a term. Cost is val + w·α, times the weights' common denominator.</summary>
internal readonly record struct Rank(Monomial Monomial, Integer Tier, Integer Cost);

/// <summary>
/// The larger term has the larger degree, then the larger tier, then the smaller val + w·α, then
/// the larger monomial in the tie-break. Without the valuation it is a classical monomial order.
/// </summary>
internal sealed record TermOrder(Algebra Algebra, Tiebreak Tiebreak)
{
    // The most fields in a sort key. More make ties rarer, and the keys dearer to build.
    private const int PackedFields = 24;

    // Fewer terms are sorted faster by comparisons than by packed keys.
    private const int FewRanks = 64;

    private readonly Integer[] scaledWeights = [];
    private readonly Integer scale = 1;

    public bool Graded { get; init; } = true;

    public bool UsesValuation { get; init; }

    /// <summary>Classical weights that come before the valuation: the Weyl order's w.</summary>
    public Integer[] Tiers { get; init; } = [];

    /// <summary>If set, the tiers are its degrees, and algorithms run in <see cref="Stretched"/>.</summary>
    public Grading? Grading { get; init; }

    /// <summary>Rows that break ties before the named order does.</summary>
    public TieMatrix? TieRows { get; init; }

    /// <summary>The tie-break sees only this many variables, which leaves out a homogenizing one.</summary>
    public int TieVariables { get; init; } = Algebra.Variables;

    /// <summary>Weights that are left out at the end are zero.</summary>
    public IReadOnlyList<Rational> Weights
    {
        get;
        init
        {
            field = value;
            (scaledWeights, scale) = Rational.ClearDenominators(value);
        }
    } = [];

    public int Variables => Algebra.Variables;

    public bool IsDegRevLex =>
        Graded
        && !UsesValuation
        && Tiebreak == Tiebreak.DegRevLex
        && TieRows is null
        && TieVariables == Variables
        && Tiers.Length == 0
        && Weights.All(w => w == Weights[0]);

    public bool IsLex => !Graded && Tiebreak == Tiebreak.Lex && TieRows is null;

    public static TermOrder DegRevLex(Algebra algebra) => new(algebra, Tiebreak.DegRevLex);

    /// <summary>The order on polynomials homogenized by a last variable that restricts to this one.</summary>
    public TermOrder Homogenized() =>
        this with
        {
            Algebra = Algebra.Homogenized(),
            Tiers = [.. Enumerable.Repeat(Integer.One, Variables)],
        };

    /// <summary>The graded order that compares stretched terms as this one compares the terms.</summary>
    public TermOrder Stretched()
    {
        // The named tie-breaks but lex start with the total degree.
        var rows = Enumerable.Range(0, TieRows?.Count ?? 0).Select(row => TieRows!.Row(row, Variables));
        rows = Tiebreak == Tiebreak.Lex ? rows : rows.Append([.. Enumerable.Repeat(Integer.One, Variables)]);
        var ties = new TieMatrix(
            rows.Select(row => Rational.ClearDenominators(Grading!.Stretch(row.Select(c => (Rational)c))).Numerators)
        );
        return new TermOrder(Algebra, Tiebreak)
        {
            UsesValuation = UsesValuation,
            Weights = Grading!.Stretch(Weights),
            TieRows = ties.Count > 0 ? ties : null,
        };
    }

    public long DegreeOf(Monomial monomial) => Grading?.DegreeOf(monomial) ?? monomial.Degree;

    /// <summary>This graded order on some of its variables, listed in any sequence.</summary>
    public TermOrder Renumbered(int[] sources)
    {
        List<Integer[]> rows =
        [
            .. Enumerable.Range(0, TieRows?.Count ?? 0).Select(row => TieRows!.Row(row, Variables)),
        ];
        if (!sources.SequenceEqual(sources.Order()))
        {
            // The named tie-break would follow the new sequence, so it is spelled out.
            bool reversed = Tiebreak == Tiebreak.DegRevLex;
            foreach (int variable in reversed ? sources.OrderDescending() : sources.Order())
            {
                rows.Add(new Integer[Variables]);
                rows[^1][variable] = reversed ? -1 : 1;
            }
        }

        var ties = new TieMatrix(rows.Select(row => Array.ConvertAll(sources, source => row[source])));
        return new TermOrder(new Algebra(sources.Length), Tiebreak)
        {
            UsesValuation = UsesValuation,
            Weights = [.. sources.Select(source => source < Weights.Count ? Weights[source] : 0)],
            TieRows = ties.Count > 0 ? ties : null,
        };
    }

    /// <summary>
    /// The linear forms that a graded order compares in turn, the larger value winning, before its named tie-break.
    /// </summary>
    public IEnumerable<Integer[]> WeightRows()
    {
        Integer[] Padded(Integer[] row)
        {
            Array.Resize(ref row, Variables);
            return row;
        }

        yield return [.. Enumerable.Repeat(Integer.One, Variables)];
        yield return Padded(Tiers);
        yield return Padded(Array.ConvertAll(scaledWeights, weight => -weight));
        for (int row = 0; row < TieRows?.Count; row++)
        {
            yield return TieRows.Row(row, Variables);
        }
    }

    public Rank RankOf(Monomial monomial) => new(monomial, Dot(Tiers, monomial), Dot(scaledWeights, monomial));

    public Rank Shift(in Rank rank, int valuation) => rank with { Cost = rank.Cost + (scale * valuation) };

    public Rank RankOf<T>(Field<T> field, Monomial monomial, T coefficient) =>
        Shift(RankOf(monomial), UsesValuation ? field.Valuation(coefficient) : 0);

    /// <summary>val + w·α.</summary>
    public Rational CostOf(in Rank rank) => Rational.Of(rank.Cost, scale);

    /// <summary>Compares what comes before the valuation.</summary>
    public int CompareTiers(in Rank a, in Rank b) =>
        Graded && a.Monomial.Degree != b.Monomial.Degree
            ? a.Monomial.Degree.CompareTo(b.Monomial.Degree)
            : a.Tier.CompareTo(b.Tier);

    public int Compare(in Rank a, in Rank b)
    {
        int sign = CompareTiers(a, b);
        sign = sign != 0 ? sign : b.Cost.CompareTo(a.Cost);
        return sign != 0 ? sign : BreakTie(a.Monomial, b.Monomial);
    }

    public int Compare(Monomial a, Monomial b) => Compare(RankOf(a), RankOf(b));

    /// <summary>Sorting the terms would say the same, at several times the cost.</summary>
    public bool LeadsWithFirstTerm<T>(Field<T> field, Polynomial<T> f)
    {
        Job.PollCurrent();
        var lead = RankOf(field, f.Lead, f.Coefficients[0]);
        for (int j = 1; j < f.Length; j++)
        {
            if (Compare(RankOf(field, f.Monomials[j], f.Coefficients[j]), lead) > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The positions of the ranks, from the largest down.</summary>
    public int[] Descending(Rank[] ranks)
    {
        var positions = new int[ranks.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = i;
        }

        if (ranks.Length < FewRanks)
        {
            SortByInsertion(positions, ranks);
        }
        else
        {
            SortMany(positions, ranks);
        }

        return positions;
    }

    public List<TItem> Ascending<TItem>(IEnumerable<TItem> items, Func<TItem, Monomial> key)
    {
        TItem[] all = [.. items];
        int[] positions = Descending(Array.ConvertAll(all, item => RankOf(key(item))));
        Array.Reverse(positions);
        return [.. Array.ConvertAll(positions, i => all[i])];
    }

    /// <summary>The terms on which val + w·α is least.</summary>
    public Polynomial<T> InitialForm<T>(Field<T> field, Polynomial<T> f)
    {
        var costs = new Integer[f.Length];
        for (int j = 0; j < costs.Length; j++)
        {
            costs[j] = RankOf(field, f.Monomials[j], f.Coefficients[j]).Cost;
        }

        var form = f.At(Least(costs));
        return Array.FindIndex(form.Coefficients, c => !field.IsDecided(c)) is >= 0 and int doubtful
            ? throw new PrecisionException(
                $"The coefficient with exponents {form.Monomials[doubtful]} has no known digit, and may belong to an initial form. Give the input more digits."
            )
            : form;
    }

    private static List<int> Least(Integer[] costs)
    {
        List<int> places = [];
        for (int j = 0; j < costs.Length; j++)
        {
            int sign = places.Count == 0 ? 0 : costs[j].CompareTo(costs[places[0]]);
            if (sign < 0)
            {
                places.Clear();
            }

            if (sign <= 0)
            {
                places.Add(j);
            }
        }

        return places;
    }

    private static Integer Dot(Integer[] weights, Monomial monomial)
    {
        Integer sum = 0;
        if (weights.Length == 0)
        {
            return sum;
        }

        var exponents = monomial.Exponents[..Math.Min(weights.Length, monomial.Count)];
        foreach (int i in ExponentVectors.Support(exponents))
        {
            sum += weights[i] * exponents[i];
        }

        return sum;
    }

    // Terms often come in order, which one comparison each shows.
    private void SortByInsertion(Span<int> positions, Rank[] ranks)
    {
        for (int next = 1; next < positions.Length; next++)
        {
            (int low, int high) = (0, next);
            for (int probe = next - 1; low < high; probe = (low + high) / 2)
            {
                (low, high) = Compare(ranks[next], ranks[positions[probe]]) > 0 ? (low, probe) : (probe + 1, high);
            }

            positions[low..next].CopyTo(positions[(low + 1)..]);
            positions[low] = next;
        }
    }

    private void SortMany(int[] positions, Rank[] ranks)
    {
        int LargerFirst(int i, int j) => Compare(ranks[j], ranks[i]);
        int exactBelow = Monomial.ExactKeysBelow(Variables);
        if (IsDegRevLex && Array.TrueForAll(ranks, rank => rank.Monomial.Degree < exactBelow))
        {
            // Within a degree, the larger monomial has the smaller key.
            int[] byKey = [.. positions];
            Array.Sort(Array.ConvertAll(ranks, rank => rank.Monomial.Key), byKey);
            int top = ranks.Max(rank => rank.Monomial.Degree);
            int[] byDegree = Sorting.StableOrder(Array.ConvertAll(byKey, i => top - ranks[i].Monomial.Degree));
            Array.ConvertAll(byDegree, k => byKey[k]).CopyTo(positions, 0);
        }
        else if (Pack(ranks) is { } packed)
        {
            packed.Sort(positions, LargerFirst);
        }
        else
        {
            Sorting.Sort(positions, LargerFirst);
        }
    }

    // Keys that make the first comparisons of Compare. Their sort cannot be cancelled, so it is kept short.
    private PackedRanks? Pack(Rank[] ranks)
    {
        if (
            (long)ranks.Length * Variables > 4_000_000
            || TieRows?.HasSmallWeights == false
            || !Array.TrueForAll(ranks, r => r.Tier.IsWord && r.Cost.IsWord)
        )
        {
            return null;
        }

        var packed = new PackedRanks(ranks);
        if (SortFields().Take(PackedFields).All(packed.Append) && !(TieRows?.Count > PackedFields - 4))
        {
            packed.AppendExponents(TieVariables, reversed: Tiebreak == Tiebreak.DegRevLex);
        }

        return packed;
    }

    private IEnumerable<Func<Rank, long>> SortFields()
    {
        if (Graded)
        {
            yield return rank => rank.Monomial.Degree;
        }

        yield return rank => (long)rank.Tier;
        yield return rank => -(long)rank.Cost;
        foreach (int row in Enumerable.Range(0, TieRows?.Count ?? 0))
        {
            yield return rank => (long)TieRows!.Value(row, rank.Monomial);
        }

        if (Tiebreak != Tiebreak.Lex)
        {
            yield return rank => TieDegree(rank.Monomial);
        }
    }

    private int TieDegree(Monomial m) => m.Degree - (TieVariables < m.Count ? m[TieVariables] : 0);

    private int BreakTie(Monomial a, Monomial b)
    {
        int byRows = TieRows?.Compare(a, b) ?? 0;
        if (byRows != 0)
        {
            return byRows;
        }

        ReadOnlySpan<int> x = a.Exponents[..TieVariables];
        ReadOnlySpan<int> y = b.Exponents[..TieVariables];
        int excess = TieDegree(a) - TieDegree(b);
        if (Tiebreak != Tiebreak.Lex && excess != 0)
        {
            return Math.Sign(excess);
        }

        if (Tiebreak != Tiebreak.DegRevLex)
        {
            return x.SequenceCompareTo(y);
        }

        int i = x.Length - 1;
        while (i > 0 && x[i] == y[i])
        {
            i--;
        }

        return y[i].CompareTo(x[i]);
    }
}
