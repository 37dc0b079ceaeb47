using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Checking;

internal static class Certificate
{
    /// <summary>
    /// The first degree in which leading monomials are missing. For lex in dimension zero, only their total counts.
    /// </summary>
    public static long? FirstGap(TermOrder order, Staircase claimed, Staircase actual) =>
        !order.Graded && actual.Dimension <= 0
            ? (claimed.Dimension <= 0 && claimed.Degree == actual.Degree ? null : 0)
            : claimed.Numerator.FirstDifference(actual.Numerator)?.Degree;
}

/// <summary>
/// Elements of an ideal whose leading monomials have the ideal's Hilbert series are a Gröbner basis.
/// This checks both against a classical basis of its own, in a fresh image of the field, so it rests
/// on nothing that produced the claim.
/// </summary>
internal sealed class Certificate<T>
{
    private readonly Image<T> image;
    private readonly Reference reference;
    private readonly bool graded;
    private readonly bool randomized;

    /// <summary>Finds the classical basis, which needs no claim and so can run beside the route.</summary>
    /// <param name="stopBefore">Ends that basis early, for a claim that stops at a degree.</param>
    /// <param name="otherLeads">The ideal's staircase under another order, which an earlier check confirmed.</param>
    public Certificate(
        Evaluator<T> evaluator,
        Algebra algebra,
        IReadOnlyList<Polynomial<T>> generators,
        Func<int, IEnumerable<Monomial>, bool>? stopBefore = null,
        Staircase? otherLeads = null
    )
    {
        image = evaluator.DrawImage();
        randomized = evaluator.IsRandomized;
        graded = algebra.IsGraded && generators.All(f => f.IsHomogeneous);
        reference = new Reference(
            new HilbertF4(TermOrder.DegRevLex(algebra), otherLeads, probing: randomized) { StopBefore = stopBefore }
        );
        image(evaluator.Job, reference, generators);
    }

    /// <summary>Of the classical basis.</summary>
    public Staircase Leads => reference.F4.Leads;

    /// <summary>
    /// Whether the claim is right up to the degree bound, and whether no leading monomial is missing in any degree.
    /// </summary>
    public (bool Holds, bool Complete) Judge(
        Job job,
        TermOrder order,
        Staircase claimed,
        IReadOnlyList<Polynomial<T>> elements,
        int? degreeBound
    )
    {
        long? gap = Certificate.FirstGap(order, claimed, Leads);
        if (gap is not null && !(gap > degreeBound))
        {
            return (false, false);
        }

        var membership = new Membership(reference, graded, randomized);
        image(job, membership, elements);
        return (membership.Holds, gap is null);
    }

    /// <summary>Keeps a basis over the image, whose type only a computation sees.</summary>
    private sealed class Reference(F4 f4) : Computation
    {
        private object? basis;

        public F4 F4 => f4;

        public List<Polynomial<TImage>> Basis<TImage>() => (List<Polynomial<TImage>>)basis!;

        public override List<Polynomial<TImage>> Run<TImage>(
            Context<TImage> context,
            IReadOnlyList<Polynomial<TImage>> inputs
        )
        {
            basis = f4.Run(context, inputs);
            return [];
        }
    }

    private sealed class Membership(Reference classical, bool graded, bool mayCombine) : Computation
    {
        public bool Holds { get; private set; }

        public override List<Polynomial<TImage>> Run<TImage>(
            Context<TImage> context,
            IReadOnlyList<Polynomial<TImage>> inputs
        )
        {
            var (order, basis, byDegree) = (classical.F4.Order, classical.Basis<TImage>(), graded);

            // A last variable that is in no leading monomial divides no zero, so it may be set to 1, and one division
            // serves all degrees.
            if (
                graded
                && order.Algebra.IsCommutative
                && classical.F4.Leads.AvoidsLastVariable
                && inputs.All(g => g.IsHomogeneous)
            )
            {
                (order, basis, byDegree) = (
                    TermOrder.DegRevLex(new Algebra(order.Variables - 1)),
                    basis.ConvertAll(g => g.Dehomogenized()),
                    false
                );
                inputs =
                [
                    .. inputs
                        .GroupBy(g => g.Lead.Degree)
                        .SelectMany(part => Combined(context.Field, part))
                        .Select(g => g.Dehomogenized()),
                ];
            }

            // Otherwise the divisions of different degrees share nothing.
            double work = 20 * context.Field.Cost * inputs.Sum(g => (double)g.Length);
            var parts = inputs
                .GroupBy(g => byDegree && context.Job.Repays(work) ? g.Lead.Degree : 0)
                .OrderByDescending(part => part.Key)
                .ToList();
            var vanish = new bool[parts.Count];
            context.Job.For(parts.Count, work, (i, _) =>
                vanish[i] = !NormalForms
                    .Vanish(context, order, basis, Combined(context.Field, parts[i]))
                    .Contains(false)
            );
            Holds = !vanish.Contains(false);
            return [];
        }

        // A non-member survives in a random combination except with probability 1/p.
        private IEnumerable<Polynomial<TImage>> Combined<TImage>(
            Field<TImage> field,
            IEnumerable<Polynomial<TImage>> elements
        )
        {
            if (!mayCombine || field is not PrimeField)
            {
                return elements;
            }

            // Elements that share few monomials are divided faster one by one.
            List<Polynomial<TImage>> all = [.. elements];
            var sum = new TermSum<TImage>(field);
            all.ForEach(g =>
                sum.Add(
                    new Polynomial<TImage>(
                        g.Monomials,
                        field.Scaled(g.Coefficients, field.FromInteger(Random.Shared.NextInt64()))
                    )
                )
            );
            return 2L * sum.Count > all.Sum(g => (long)g.Length) ? all : [sum.ToPolynomial()];
        }
    }
}
