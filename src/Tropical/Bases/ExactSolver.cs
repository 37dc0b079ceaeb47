using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>Bases over exact fields: takes the first route that does not give up, and checks what it yields.</summary>
internal sealed class ExactSolver<T> : Solver<T>
{
    private readonly RouteChoice<T> routes;

    public ExactSolver(Request<T> request)
        : base(request)
    {
        if (Options.HilbertNumerator is not null || Options.AssumeZero)
        {
            throw new InputException(
                $"hilbert_numerator and assume_zero are for finite precision, and {Ideal.Domain.Field.Name} is exact."
            );
        }

        routes = new RouteChoice<T>(request);
    }

    /// <summary>The basis of a cell, by a flip from the basis of a neighbouring cell.</summary>
    public Basis<T> Across(Flip flip, IReadOnlyList<Polynomial<T>> source) =>
        Checked(() =>
        {
            var elements = Evaluator.Evaluate(flip, source);
            return Request.Claim(elements, Staircase.Of(Order.Variables, elements), "flip", new RunRecord());
        });

    protected override Basis<T> FromGenerators() => routes.FromGenerators().FirstClaim();

    protected override Basis<T> FromPart(Basis<T> finished) => routes.FromPart(finished).FirstClaim();

    protected override Basis<T> ByWalk(Basis<T> source) => routes.FromBasis(source).FirstClaim();

    protected override Basis<T> ByFglm(Basis<T> source, Fglm fglm) => routes.ByFglm(source, fglm).FirstClaim();

    protected override Basis<T> Checked(Func<Basis<T>> route) =>
        Job.Persist(() =>
        {
            try
            {
                var claim = route();
                var basis = Job.Phase("check", () => new ClaimCheck<T>(Request).Pass(claim));
                Ideal.Facts.Learn(basis);
                return basis;
            }
            catch (UnluckyException)
            {
                // The cached facts about the ideal may rest on the unlucky prime.
                Ideal.Facts.ForgetUnproved();
                throw;
            }
        });
}
