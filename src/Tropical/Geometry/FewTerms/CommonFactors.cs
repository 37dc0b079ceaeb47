using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>Polynomials written as products of common factors and of monomials.</summary>
/// <param name="Products">For each polynomial, the indices of its factors.</param>
internal sealed record Factored<T>(List<Polynomial<T>> Factors, List<List<int>> Products);

/// <summary>
/// Splits polynomials by their greatest common divisors. Restricting to a random line in a finite image shows which
/// pairs have one, and of what degree. The divisor itself is exact, so chance can only make a factor go unseen.
/// </summary>
internal sealed class CommonFactors<T>(Evaluator<T> evaluator, Algebra algebra)
{
    // Beyond these, looking for factors costs too much where there are none.
    private const int MostPolynomials = 40;
    private const int MostTerms = 2000;
    private const int HighestDegree = 40;
    private const int MostCofactorTerms = 400;

    private readonly TermOrder order = TermOrder.DegRevLex(algebra);

    private Field<T> Field => evaluator.Field;

    /// <summary>The polynomials as products, or null if no proper factor is found.</summary>
    public Factored<T>? Of(IReadOnlyList<Polynomial<T>> polynomials)
    {
        if (
            polynomials.Count > MostPolynomials
            || polynomials.Sum(f => f.Length) > MostTerms
            || polynomials.Any(f => f.Degree > HighestDegree || f.Length == 1)
        )
        {
            return null;
        }

        List<Polynomial<T>> rests = [.. polynomials.Select(f => f.WithoutContent().Sorted(Field, order))];
        var found = new Factored<T>([], rests.ConvertAll(_ => new List<int>()));
        while (SharedFactor(rests) is { } factor)
        {
            for (int i = 0; i < rests.Count; i++)
            {
                while (DivRem(rests[i], factor) is (var quotient, { IsZero: true }))
                {
                    rests[i] = quotient;
                    found.Products[i].Add(found.Factors.Count);
                }
            }

            found.Factors.Add(factor);
        }

        foreach (var (rest, product) in rests.Zip(found.Products).Where(entry => entry.First.Degree > 0))
        {
            product.Add(found.Factors.Count);
            found.Factors.Add(rest);
        }

        return found.Products.Exists(product => product.Count > 1) ? found : null;
    }

    // A common factor of two of the polynomials. Low degrees are tried first, since higher ones may be their products.
    private Polynomial<T>? SharedFactor(List<Polynomial<T>> polynomials)
    {
        var onLine = new GcdsOnALine();
        evaluator.Job.Persist(() => evaluator.Sample(onLine, polynomials));
        return onLine
            .Shared.OrderBy(pair => pair.Degree)
            .Take(MostPolynomials)
            .Select(pair => Gcd(polynomials[pair.First], polynomials[pair.Second], pair.Degree))
            .FirstOrDefault(gcd => gcd is { Degree: > 0 });
    }

    // The least b for which f divides b·g is f / gcd(f, g). Find b as the first linear relation among the remainders,
    // modulo f, of the monomial multiples of g.
    private Polynomial<T>? Gcd(Polynomial<T> f, Polynomial<T> g, int degree)
    {
        List<(Polynomial<T> Remainder, Polynomial<T> Cofactor)> echelon = [];
        foreach (var monomial in Candidates(f, f.Degree - degree))
        {
            var remainder = DivRem(g.Moved(m => m.Times(monomial)), f).Remainder;
            var cofactor = new Polynomial<T>([monomial], [Field.One]);
            foreach (var row in echelon)
            {
                if (Array.IndexOf(remainder.Monomials, row.Remainder.Lead) is >= 0 and int place)
                {
                    T factor = Field.Multiply(
                        remainder.Coefficients[place],
                        Field.Invert(row.Remainder.Coefficients[0])
                    );
                    (remainder, cofactor) = (
                        Minus(remainder, factor, row.Remainder),
                        Minus(cofactor, factor, row.Cofactor)
                    );
                }
            }

            if (remainder.IsZero)
            {
                return DivRem(f, cofactor).Quotient;
            }

            echelon.Add((remainder, cofactor));
        }

        return null;
    }

    // The monomials that a divisor of some degree can have, in increasing order; none if they are too many.
    private List<Monomial> Candidates(Polynomial<T> f, int degree)
    {
        List<Monomial> found = [Monomial.One(algebra.Variables)];
        for (int i = 0; i < algebra.Variables && found.Count <= MostCofactorTerms; i++)
        {
            int most = f.Monomials.Max(m => m[i]);
            found =
            [
                .. found.SelectMany(m =>
                    Enumerable.Range(0, Math.Min(most, degree - m.Degree) + 1).Select(power => m.With(i, power))
                ),
            ];
        }

        return found.Count <= MostCofactorTerms ? order.Ascending(found, m => m) : [];
    }

    private (Polynomial<T> Quotient, Polynomial<T> Remainder) DivRem(Polynomial<T> f, Polynomial<T> divisor)
    {
        List<(Monomial, T)> quotient = [];
        T inverse = Field.Invert(divisor.Coefficients[0]);
        while (Array.FindIndex(f.Monomials, divisor.Lead.Divides) is >= 0 and int place)
        {
            var (shift, factor) = (
                f.Monomials[place].Over(divisor.Lead),
                Field.Multiply(f.Coefficients[place], inverse)
            );
            quotient.Add((shift, factor));
            f = Minus(f, factor, divisor.Moved(m => m.Times(shift)));
        }

        return (Polynomial<T>.Of(quotient), f);
    }

    private Polynomial<T> Minus(Polynomial<T> f, T factor, Polynomial<T> g) =>
        new TermSum<T>(Field)
            .Add(f)
            .Add(g.Map(c => Field.Multiply(factor, c)), negated: true)
            .ToPolynomial()
            .Sorted(Field, order);

    private sealed class GcdsOnALine : Computation
    {
        public List<(int First, int Second, int Degree)> Shared { get; private set; } = [];

        public override List<Polynomial<TImage>> Run<TImage>(
            Context<TImage> context,
            IReadOnlyList<Polynomial<TImage>> inputs
        )
        {
            var (field, random) = ((CoefficientField<TImage>)context.Field, new Random(0));
            var ring = new UnivariateRing<TImage>(field);
            var line = Enumerable
                .Range(0, inputs[0].Lead.Count)
                .Select(_ => ring.Trim([field.RandomIntegral(random), field.RandomIntegral(random)]))
                .ToList();
            var values = new Dictionary<Monomial, TImage[]?>();
            TImage[]? ValueOf(Monomial m) =>
                line.SelectMany((x, i) => Enumerable.Repeat(x, m[i]))
                    .Aggregate((TImage[]?)ring.One, (product, x) => ring.Multiply(product, x));
            var restricted = inputs
                .Select(f =>
                    f.Terms.Aggregate((TImage[]?)null, (sum, term) =>
                        ring.AddMultiple(sum, term.Coefficient, values.Remember(term.Monomial, ValueOf))
                    )
                )
                .ToList();
            Shared =
            [
                .. from j in Enumerable.Range(0, inputs.Count)
                from i in Enumerable.Range(0, j)
                where restricted[i] is not null && restricted[j] is not null
                let degree = ring.Gcd(restricted[i]!, restricted[j]).Length - 1
                where degree > 0
                select (i, j, degree),
            ];
            return [];
        }
    }
}
