using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>
/// The Weyl algebra, where dx·x = x·dx + 1, or its homogenization by a last variable h, where
/// dx·x = x·dx + h². A monomial stands for the operator with every x left of every dx.
/// </summary>
internal sealed class WeylAlgebra : Algebra
{
    /// <param name="variables">Without h. Those that are in no pair commute with all.</param>
    public WeylAlgebra(IReadOnlyList<(int X, int D)> pairs, int variables, bool homogenized = false)
        : base(variables + (homogenized ? 1 : 0)) => (Pairs, IsGraded) = (pairs, homogenized);

    /// <summary>The positions of each variable and its derivation.</summary>
    public IReadOnlyList<(int X, int D)> Pairs { get; }

    /// <summary>If set, two further variables s and σ with σ·s = (s − 1)·σ. Such an algebra has no h.</summary>
    public (int S, int Sigma)? Shift { get; init; }

    public override bool IsCommutative => false;

    public override bool IsGraded { get; }

    public override IEnumerable<int> WritingOrder =>
        Pairs
            .Select(pair => pair.X)
            .Order()
            .Concat(Pairs.Select(pair => pair.D).Order())
            .Concat(IsGraded ? [Variables - 1] : []);

    public static WeylAlgebra Named(IReadOnlyList<string> names, bool homogenized)
    {
        if (names.Contains("h"))
        {
            throw new InputException(
                "No variable of a Weyl algebra may be named h, which is the homogenizing variable. Rename it."
            );
        }

        var position = names.Index().DistinctBy(v => v.Item).ToDictionary(v => v.Item, v => v.Index);
        List<(int X, int D)> pairs =
        [
            .. position.SelectMany(x =>
                Derivations(x.Key).Where(position.ContainsKey).Select(dx => (x.Value, position[dx]))
            ),
        ];
        return
            names.Index().FirstOrDefault(v => pairs.Count(pair => pair.X == v.Index || pair.D == v.Index) != 1).Item
                is { } stray
            ? throw new InputException(
                $"The variables of a Weyl algebra come in pairs, x and dx, each listed once; '{stray}' does not."
            )
            : new WeylAlgebra(pairs, names.Count, homogenized);
    }

    /// <summary>The two spellings of a variable's derivation.</summary>
    public static string[] Derivations(string variable) => ["d" + variable, "D" + variable];

    /// <summary>
    /// Whether weights can begin a tropical term order: none is negative, and each dx is above every x.
    /// </summary>
    public bool IsOrderedBy(IReadOnlyList<Rational> w) =>
        w.All(weight => weight.Sign >= 0) && Pairs.Min(pair => w[pair.D]) > Pairs.Max(pair => w[pair.X]);

    public override Algebra Homogenized() => new WeylAlgebra(Pairs, Variables - (IsGraded ? 1 : 0), homogenized: true);

    // Leibniz: dx^a x^b = Σ_k C(a, k) b!/(b - k)! x^(b-k) dx^(a-k) h^(2k), for each pair.
    public override IEnumerable<(Monomial Monomial, Integer Factor)> Multiply(Monomial left, Monomial right)
    {
        List<(Monomial Monomial, Integer Factor)> terms = [(left.Times(right), 1)];
        foreach (var (x, d) in Pairs)
        {
            Integer factor = 1;
            for (int k = 1, before = terms.Count; k <= Math.Min(left[d], right[x]); k++)
            {
                Job.PollCurrent();
                factor = factor * (left[d] - k + 1) * (right[x] - k + 1) / k;
                for (int i = 0; i < before; i++)
                {
                    int[] exponents = [.. terms[i].Monomial.Exponents];
                    exponents[x] -= k;
                    exponents[d] -= k;
                    exponents[^1] += IsGraded ? 2 * k : 0;
                    terms.Add((new Monomial(exponents), terms[i].Factor * factor));
                }
            }
        }

        // σ^a s^b = (s - a)^b σ^a.
        if (Shift is var (s, sigma) && left[sigma] > 0)
        {
            Integer binomial = 1;
            for (int k = 1, before = terms.Count; k <= right[s]; k++)
            {
                binomial = binomial * -left[sigma] * (right[s] - k + 1) / k;
                for (int i = 0; i < before; i++)
                {
                    terms.Add((terms[i].Monomial.With(s, terms[i].Monomial[s] - k), terms[i].Factor * binomial));
                }
            }
        }

        return terms;
    }

    public override (double Terms, double Bits) ProductSize(Monomial[] left, Monomial[] right)
    {
        double terms = 1;
        double bits = 0;
        foreach (var (x, d) in left.Length == 0 || right.Length == 0 ? [] : Pairs)
        {
            double a = left.Max(m => m[d]);
            double b = right.Max(m => m[x]);
            (terms, bits) = (terms * (Math.Min(a, b) + 1), bits + (Math.Min(a, b) * Math.Log2(2 + a + b)));
        }

        return (terms, bits);
    }

    public override (int[] Monomials, Contribution[]? Contributions) Multiply(
        MonomialTable table,
        Monomial left,
        int[] monomials
    )
    {
        int[] leading = table.Multiply(left, monomials);
        IEnumerable<(int X, int D)> pairs = Shift is { } shift ? Pairs.Append(shift) : Pairs;
        int[] moved = [.. pairs.Where(pair => left[pair.D] > 0).Select(pair => pair.X)];
        int[] colliding =
        [
            .. Enumerable.Range(0, monomials.Length).Where(i => Array.Exists(moved, x => table[monomials[i]][x] > 0)),
        ];
        if (colliding.Length == 0)
        {
            return (leading, null);
        }

        List<int> support = [.. leading];
        var position = leading.Index().ToDictionary(term => term.Item, term => term.Index);
        List<Contribution> contributions =
        [
            .. Enumerable.Range(0, leading.Length).Select(i => new Contribution(i, i, 1)),
        ];
        foreach (int source in colliding)
        {
            foreach (var (monomial, factor) in Multiply(left, table[monomials[source]]).Skip(1))
            {
                int id = table.Intern(monomial);
                if (position.TryAdd(id, support.Count))
                {
                    support.Add(id);
                }

                contributions.Add(new Contribution(source, position[id], factor));
            }
        }

        return ([.. support], [.. contributions]);
    }
}
