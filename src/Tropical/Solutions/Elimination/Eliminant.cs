using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// Finds a linear form T that separates the solutions of a zero-dimensional ideal, the polynomial F of its values, and
/// each variable as g(T)/F′(T) (Rouillier). Exact common divisors split F by multiplicity and by zero coordinates.
/// </summary>
/// <param name="checksBasis">False for a caller that checks the solutions themselves.</param>
/// <param name="inTorus">Whether to leave out the solutions with a zero coordinate.</param>
internal sealed class Eliminant<T>(ExactIdeal<T> request, bool checksBasis, bool inTorus)
{
    private readonly CommonDivisors<T> exact = new(request);

    private UnivariateRing<T> Ring => exact.Ring;

    private int Variables => request.Variables;

    /// <param name="length">The solutions, with their multiplicities.</param>
    public Found Find(int length)
    {
        var points = new Lazy<int>(() => Values(WithForm(LinearForms.Generic)));
        for (int form = 0; ; form++)
        {
            // The last variable mostly separates, so it is tested first only where a basis is dear.
            var ideal = WithForm(form);
            int? values = checksBasis || form > 0 ? Values(ideal) : null;
            if (values < length && values < points.Value)
            {
                continue;
            }
            var quotient = new Quotient(ideal, BasisOf(ideal, length));
            var simple = new Parametrization(OrderOf(ideal), 0);
            var found =
                !(values < length) && OfSimpleZeros(quotient, simple, length) is [_, ..] results
                    ? Solutions(results, form, null)
                : (values ?? simple.SimpleRoots) >= points.Value ? WithMultiplicities(quotient, form, length)
                : null;
            if (found is not null)
            {
                return found;
            }
        }
    }

    // The radical of a variable's polynomial is nilpotent, and those of all variables generate the radical
    // (Seidenberg). Mostly T's own is enough. Null if T does not separate the solutions.
    private Found? WithMultiplicities(Quotient quotient, int form, int length)
    {
        var ideal = quotient.Ideal;
        List<Polynomial<T>> nilpotents = [];
        var characteristic = Characteristic(quotient, ideal.Variables - 1, length);
        bool isSeparable = true;
        for (int i = ideal.Variables - 1; i >= 0; i--)
        {
            var values = i == ideal.Variables - 1 ? characteristic : Characteristic(quotient, i, length);
            var radical = exact.Radical(values);
            if (
                !request.Field.Characteristic.IsZero
                && exact.Gcd(radical, Ring.Derivative(radical)) is { Length: > 1 } inseparable
            )
            {
                // If T is inseparable, then so is a variable.
                isSeparable = false;
                if (i < Variables)
                {
                    return new([], false) { Inseparable = (i, values, exact.PrimeTo(values, inseparable)) };
                }
            }
            nilpotents.Add(exact.Sparse(radical, ideal.Variables, i));
            var parametrization = new Parametrization(OrderOf(ideal), nilpotents.Count);
            if (isSeparable && Evaluate(quotient, parametrization, [.. nilpotents]) is [_, ..] results)
            {
                return Solutions(results, form, characteristic);
            }
        }
        return null;
    }

    private static TermOrder OrderOf(ExactIdeal<T> ideal) => TermOrder.DegRevLex(ideal.Ideal.Algebra);

    // Form 0 is the last variable.
    private ExactIdeal<T> WithForm(int form) =>
        form == 0 ? request : request with { Ideal = LinearForms.Added(request.Ideal, form) };

    // See Parametrization.SimpleRoots. It only guides the choice of a form.
    private int Values(ExactIdeal<T> ideal)
    {
        var count = new ValueCount(OrderOf(ideal));
        request.Job.Persist(() => request.InImages.Sample(count, ideal.Ideal.Generators));
        return count.SimpleRoots;
    }

    private List<Polynomial<T>> BasisOf(ExactIdeal<T> ideal, int length)
    {
        var f4 = new SparseF4(OrderOf(ideal), probing: true) { Intermediate = true };
        var basis = checksBasis
            ? ideal.Basis().Elements
            : request.Job.Persist(() => request.InImages.Evaluate(f4, ideal.Ideal.Generators));
        return Staircase.Of(ideal.Variables, basis) is { Dimension: 0 } leads && leads.Degree == length
            ? basis
            : throw new UnluckyException("two primes gave different degrees");
    }

    private List<Polynomial<T>> Evaluate(Quotient quotient, Computation computation, params Polynomial<T>[] more)
    {
        var evaluator = request.Ideal.Domain.Classical(request.Proof, request.Job);
        return request.Job.Persist(() => evaluator.Evaluate(computation, [.. quotient.Basis, .. more]));
    }

    // A proof by substitution costs far less than linear algebra in the exact field, unless the degrees are high.
    private List<Polynomial<T>> OfSimpleZeros(Quotient quotient, Parametrization simple, int length)
    {
        var generators = quotient.Ideal.Ideal.Generators;
        return request.Proof && generators.All(f => f.Degree * f.Degree <= length)
            && request.Job.Persist(() => request.InImages.Evaluate(simple, quotient.Basis)) is var guess
            && (guess.Count == 0 || new Substitution<T>(exact, guess).Proves(generators, length))
            ? guess
            : Evaluate(quotient, simple);
    }

    private T[] Characteristic(Quotient quotient, int variable, int length)
    {
        var x = Monomial.Variable(quotient.Ideal.Variables, variable);
        return Evaluate(quotient, new CharacteristicPolynomial(OrderOf(quotient.Ideal), x, new(0, length)))
            .Aggregate(Ring.One, (product, factor) => Ring.Multiply(product, factor.Dense())!);
    }

    /// <param name="results">Of a <see cref="Parametrization"/>.</param>
    /// <param name="characteristic">T's polynomial on the ideal, unless that is radical.</param>
    private Found Solutions(List<Polynomial<T>> results, int form, T[]? characteristic)
    {
        var minimal = results[0].Dense();
        var derivative = Ring.Derivative(minimal)!;
        T[]?[] numerators = [.. results.Skip(1).Take(Variables).Select(g => Ring.Trim(g.Dense()))];
        var parts = ByZeros(ByMultiplicity(minimal, characteristic), numerators);
        Parametrized<T> Over(Part part) =>
            new(part.Polynomial, numerators, derivative)
            {
                Zeros = part.Zeros,
                Variable = form == 0 ? Variables - 1 : null,
            };
        return new(parts.ConvertAll(part => (Over(part), part.Multiplicity)), form == 0);
    }

    private List<Part> ByMultiplicity(T[] minimal, T[]? characteristic)
    {
        List<Part> parts = [];
        for (var rest = characteristic ?? minimal; minimal.Length > 1;)
        {
            rest = exact.Over(rest, minimal);
            var more = rest.Length == 1 ? rest : exact.Gcd(minimal, rest);
            parts.Add(new(exact.Over(minimal, more), parts.Count + 1, []));
            minimal = more;
        }
        return parts.FindAll(part => part.Polynomial.Length > 1);
    }

    private List<Part> ByZeros(List<Part> parts, T[]?[] numerators)
    {
        foreach (var (i, numerator) in numerators.Index())
        {
            IEnumerable<Part> Halves(Part part)
            {
                var zeros = exact.Gcd(part.Polynomial, numerator);
                Part others = part with { Polynomial = exact.Over(part.Polynomial, zeros) };
                return inTorus ? [others] : [others, new(zeros, part.Multiplicity, [.. part.Zeros, i])];
            }
            parts = [.. parts.SelectMany(Halves).Where(part => part.Polynomial.Length > 1)];
        }
        return parts;
    }

    /// <summary>The solutions in parts, each with one multiplicity and the same zero coordinates.</summary>
    /// <param name="IsLastVariable">Whether T is the last variable.</param>
    internal sealed record Found(List<(Parametrized<T> Points, int Multiplicity)> Parts, bool IsLastVariable)
    {
        /// <summary>
        /// In the place of any parts: a variable with inseparable values, its characteristic polynomial, and the
        /// separable part of that.
        /// </summary>
        public (int Variable, T[] Values, T[] Separable)? Inseparable { get; init; }
    }

    /// <summary>An ideal whose last variable is T, with its reduced basis.</summary>
    private sealed record Quotient(ExactIdeal<T> Ideal, List<Polynomial<T>> Basis);

    /// <summary>A factor of F, whose solutions have one multiplicity and the same zero coordinates.</summary>
    private sealed record Part(T[] Polynomial, int Multiplicity, int[] Zeros);
}
