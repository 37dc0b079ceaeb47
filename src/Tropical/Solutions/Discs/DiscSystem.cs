using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>The points with val(x_i − Centre_i) ≥ Radii_i. The uniformizer counts as 1.</summary>
internal sealed record Polydisc(Number[] Centre, int[] Radii)
{
    /// <summary>Each coordinate as an interval.</summary>
    public Number[] Intervals => [.. Centre.Zip(Radii, Ground.Blurred)];
}

/// <summary>Equations on a polydisc, in the coordinates y of the unit one: x = Centre + π^Radii·y.</summary>
/// <param name="Rests">
/// For each row, a valuation that all its omitted terms have. Those are of degree 2 or more.
/// </param>
internal sealed record DiscSystem(Ground Ground, Polydisc Disc, Polynomial<Number>[] Rows, long[] Rests)
{
    /// <summary>The valuation of zero.</summary>
    public const long Infinite = long.MaxValue / 8;

    public int Variables => Disc.Radii.Length;

    private Field<Number> Numbers => Ground.Numbers;

    /// <param name="tails">
    /// For each row that is a series, a valuation that its omitted terms have on the polydisc.
    /// </param>
    public static DiscSystem On(Ground ground, Polydisc disc, Polynomial<Number>[] rows, int?[] tails)
    {
        int n = disc.Radii.Length;
        var whole = new DiscSystem(ground, new(new Number[n], new int[n]), rows, Array.ConvertAll(rows, _ => Infinite));
        var system = whole.Moved(disc.Centre, disc.Radii);
        long[] rests = Array.ConvertAll(tails, tail => tail ?? Infinite);
        return system with
        {
            Rows = [.. system.Rows.Zip(rests, (f, rest) => system.Blurred(f, rest, _ => rest))],
            Rests = rests,
        };
    }

    /// <summary>At least this; infinite for the exact zero.</summary>
    public static long ValuationOf(Number a) => a.IsZero ? Infinite : a.Order;

    public static Number CoefficientOf(Polynomial<Number> f, Monomial monomial) =>
        Array.IndexOf(f.Monomials, monomial) is >= 0 and int i ? f.Coefficients[i] : default;

    public Number ConstantOf(Polynomial<Number> f) => CoefficientOf(f, Monomial.One(Variables));

    public Number[] SlopesOf(Polynomial<Number> f) =>
        [.. Enumerable.Range(0, Variables).Select(i => CoefficientOf(f, Monomial.Variable(Variables, i)))];

    /// <summary>The least valuation of a row's terms of some degree or more.</summary>
    public long ValuationFrom(int degree, int row) =>
        Rows[row]
            .Terms.Where(t => t.Monomial.Degree >= degree)
            .Aggregate(Rests[row], (least, t) => Math.Min(least, t.Coefficient.Order));

    /// <summary>The same equations on the polydisc y = offsets + π^steps·y′.</summary>
    public DiscSystem Moved(Number[] offsets, int[] steps)
    {
        var rows = Rows;
        for (int i = 0; i < Variables; i++)
        {
            rows =
                offsets[i].IsZero && steps[i] == 0
                    ? rows
                    : Substituted(rows, i, [offsets[i], Ground.Shifted(Numbers.One, steps[i])]);
        }

        long far = offsets.Min(ValuationOf);
        var disc = new Polydisc(
            [.. Disc.Centre.Select((c, i) => Numbers.Add(c, Ground.Shifted(offsets[i], Disc.Radii[i])))],
            [.. Disc.Radii.Zip(steps, (r, step) => checked(r + step))]
        );
        return new(
            Ground,
            disc,
            [.. rows.Zip(Rests, (f, rest) => Blurred(f, rest + (2 * far), i => rest + far + steps[i]))],
            Array.ConvertAll(Rests, rest => rest + (2L * steps.Min()))
        );
    }

    /// <summary>The combinations of some rows, with exact multipliers.</summary>
    public DiscSystem Combined(int[] chosen, Number[][] multipliers)
    {
        Polynomial<Number> Row(Number[] factors) =>
            chosen.Zip(factors).Aggregate(new TermSum<Number>(Numbers), (sum, part) =>
                sum.Add(Rows[part.First].Map(c => Numbers.Multiply(c, part.Second)))
            ).ToPolynomial();
        return this with
        {
            Rows = Array.ConvertAll(multipliers, Row),
            Rests = Array.ConvertAll(multipliers, factors =>
                chosen.Zip(factors, (k, c) => Rests[k] + ValuationOf(c)).Min()
            ),
        };
    }

    private Polynomial<Number>[] Substituted(Polynomial<Number>[] rows, int variable, Number[] linear)
    {
        List<Number[]> powers = [Ground.Ring.One];
        return Array.ConvertAll(rows, f =>
        {
            var sum = new TermSum<Number>(Numbers);
            foreach (var (monomial, c) in f.Terms)
            {
                int exponent = monomial[variable];
                if (linear[0].IsZero)
                {
                    sum.Add(monomial, Ground.Shifted(c, checked(exponent * linear[1].Order)));
                    continue;
                }
                while (powers.Count <= exponent)
                {
                    powers.Add(Ground.Ring.Multiply(powers[^1], linear)!);
                }
                for (int k = 0; k <= exponent; k++)
                {
                    sum.Add(monomial.With(variable, k), Numbers.Multiply(c, powers[exponent][k]));
                }
            }
            return sum.ToPolynomial();
        });
    }

    // Adds errors to the constant term and to the linear ones.
    private Polynomial<Number> Blurred(Polynomial<Number> f, long constant, Func<int, long> linear)
    {
        var errors = Enumerable
            .Range(0, Variables)
            .Select(i => (Monomial: Monomial.Variable(Variables, i), Precision: linear(i)))
            .Append((Monomial: Monomial.One(Variables), Precision: constant))
            .Where(error => error.Precision < Infinite / 2);
        return errors
            .Aggregate(new TermSum<Number>(Numbers).Add(f), (sum, error) =>
                sum.Add(error.Monomial, new(null, checked((int)error.Precision), 0))
            )
            .ToPolynomial();
    }
}
