using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// Sets some variables to powers of the uniformizer, and finds the tropical points of what is left. These
/// only suggest where to look, so nothing rests on them.
/// </summary>
internal sealed record Slice(int Variables, int[] Fixed, int[] Powers)
{
    /// <summary>For the trivial valuation: over k(t), with a finite image of k in its place.</summary>
    public List<Point>? OverConstants<T>(Image<T> image, IReadOnlyList<Polynomial<T>> generators, Job job)
    {
        var search = new InImage(this);
        image(job, search, generators);
        return search.Found;
    }

    /// <summary>Null if the solutions are infinitely many.</summary>
    public List<Point>? Points<T>(
        Domain<T> domain,
        string valuation,
        IReadOnlyList<Polynomial<T>> generators,
        Job job
    )
    {
        int[] free = [.. Enumerable.Range(0, Variables).Except(Fixed)];
        var uniformizer = domain.With(valuation).Uniformizer!;
        var ideal = new Ideal<T>(
            domain,
            new Algebra(free.Length),
            generators.Select(f => Substituted(domain.Field, uniformizer, f, free))
        );
        if (free.Length == 0)
        {
            return ideal.Generators.Count == 0 ? [PointWith(free, [])] : [];
        }

        var request = new PointsRequest<T>(ideal, new Options { Valuation = valuation }, job);
        var answer = TropicalPoints.Answer(request);
        return answer.Dimension > 0
            ? null
            : answer.Points.ConvertAll(found => PointWith(free, found.Point.Coordinates));
    }

    private Polynomial<T> Substituted<T>(Field<T> field, T uniformizer, Polynomial<T> f, int[] free)
    {
        long[] powers = Array.ConvertAll(f.Monomials, m => Fixed.Zip(Powers, (i, power) => (long)m[i] * power).Sum());
        long least = powers.Min();
        var sum = new TermSum<T>(field);
        for (int j = 0; j < f.Length; j++)
        {
            if ((double)(powers[j] - least) * ((CoefficientField<T>)field).Growth(uniformizer) > Limits.CoefficientBits)
            {
                throw new LimitException("The degrees are too high to find a first point of the variety.");
            }

            sum.Add(
                f.Monomials[j].Renumbered(free),
                field.Multiply(f.Coefficients[j], field.Power(uniformizer, powers[j] - least))
            );
        }

        return sum.ToPolynomial();
    }

    private Point PointWith(int[] free, Rational[] values)
    {
        var point = new Rational[Variables];
        foreach (var (i, value) in free.Zip(values).Concat(Fixed.Zip(Powers, (i, power) => (i, (Rational)power))))
        {
            point[i] = value;
        }

        return Point.Of(point);
    }

    private sealed class InImage(Slice slice) : Computation
    {
        public List<Point>? Found { get; private set; }

        // The finite fields are listed, since k(t) over any field would make the compiler's work endless.
        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            Found = (object)context.Field switch
            {
                CoefficientField<ulong> field => Over(field, inputs, context.Job),
                CoefficientField<Integer> field => Over(field, inputs, context.Job),
                CoefficientField<ulong[]?> field => Over(field, inputs, context.Job),
                CoefficientField<Integer[]?> field => Over(field, inputs, context.Job),
                CoefficientField<ulong[]?[]?> field => Over(field, inputs, context.Job),
                CoefficientField<Integer[]?[]?> field => Over(field, inputs, context.Job),
                _ => throw new NotSupportedException(),
            };
            return [];
        }

        private List<Point>? Over<T>(CoefficientField<T> constants, object inputs, Job job)
        {
            var functions = new FunctionField<T>(constants, "the parameter");
            return slice.Points(
                FunctionDomains.OverFinite(functions),
                "t",
                [.. ((IReadOnlyList<Polynomial<T>>)inputs).Select(f => f.Map(functions.Constant))],
                job
            );
        }
    }
}
