using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>Runs one algorithm in the requested order, and gives up past a budget of multiply-adds.</summary>
internal sealed class DirectRoute<T>(
    Request<T> request,
    BasisAlgorithm algorithm,
    string name,
    IReadOnlyList<Polynomial<T>> inputs,
    long budget = long.MaxValue
) : IRoute<T>
{
    /// <summary>Whether to find the staircase alone, whatever was requested.</summary>
    public bool LeadsOnly { get; init; } = request.Detail == Detail.LeadingMonomials;

    public bool BesideTheCheck { get; init; }

    public Basis<T>? Try()
    {
        algorithm.DegreeBound = request.EarlyStop;
        algorithm.LeadsOnly = LeadsOnly;
        algorithm.Budget = budget;
        try
        {
            var elements = BesideTheCheck
                ? request.BesideTheCheck(() => request.Job.Phase(name, Run))
                : request.Job.Phase(name, Run);
            return request.Claim(elements, algorithm.Leads, name, algorithm.Record);
        }
        catch (BudgetException)
        {
            return null;
        }
    }

    private List<Polynomial<T>> Run()
    {
        if (!LeadsOnly)
        {
            return request.Evaluator.Evaluate(algorithm, inputs);
        }

        request.Evaluator.Sketch(algorithm, inputs);
        return [];
    }
}
