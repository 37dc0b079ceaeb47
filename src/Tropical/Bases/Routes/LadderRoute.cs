using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Leading monomials or initial forms of a dense curve in many variables, by <see cref="LadderF4"/> in the shadow. It
/// takes over from a walk in a degree so high that division would meet far more monomials than are standard.
/// </summary>
internal sealed class LadderRoute<T>(Request<T> request, ClassicalStart<T> start, int degree) : IRoute<T>
{
    /// <summary>Null if the walk should go on into the degree itself.</summary>
    public Basis<T>? Try()
    {
        bool applies =
            request is { Detail: not Detail.Elements, EarlyStop: null }
            && request is { Order.UsesValuation: true, Ideal.IsHomogeneous: true }
            && start.Leads.Dimension > 1
            && start.Leads.IsNarrowIn(degree, request.Order.Variables)
            && LadderF4.Suits(start.Basis.Elements, start.Leads);
        if (!applies)
        {
            return null;
        }

        var f4 = new LadderF4(request.Order, start.Leads.Numerator)
        {
            LeadsOnly = request.Detail == Detail.LeadingMonomials,
        };
        var digits = new FirstDigits(f4);
        request.Job.Phase("leading monomials", () => request.Evaluator.Sketch(digits, request.Ideal.Generators));
        f4.Record.Note("preparation", [start.Record]);
        return request.Claim([], f4.Leads, "f4 on normal forms", f4.Record) with
        {
            InitialDigits = f4.LeadsOnly ? null : digits.Forms,
        };
    }

    private sealed class FirstDigits(BasisAlgorithm algorithm) : Computation
    {
        public override bool NeedsValuation => true;

        public List<Polynomial<Integer>> Forms { get; private set; } = [];

        public override List<Polynomial<TWork>> Run<TWork>(
            Context<TWork> context,
            IReadOnlyList<Polynomial<TWork>> inputs
        )
        {
            var field = context.Field;
            var basis = algorithm.Run(context, inputs);
            Forms = basis.ConvertAll(g => algorithm.Order.InitialForm(field, g).Map(field.LeadingDigit));
            return [];
        }
    }
}
