using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Hilbert-driven F4 for a homogeneous ideal with a narrow quotient, such as a curve's. Pairs are formed and divided
/// on a <see cref="RelationLadder{T}"/>, so no row is far from the staircase. It loses a third of the digits that a
/// walk from the classical basis does, since all its rows are scaled by the wanted weights.
/// </summary>
internal sealed class LadderF4(TermOrder order, HilbertNumerator series) : BasisAlgorithm(order)
{
    // The standard monomials of its degree, for each term of the longest classical element.
    private const int Sparsest = 2;

    /// <summary>False for a sparse ideal, whose quotient is wide and whose exact coefficients are short.</summary>
    public static bool Suits<T>(IEnumerable<Polynomial<T>> classical, Staircase leads) =>
        classical.MaxBy(g => g.Length) is { } longest
        && leads.Numerator.At(longest.Degree, leads.Variables) < Sparsest * longest.Length;

    protected override FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var workspace = new Workspace<T>(context, Order) { Budget = WorkBudget.Of(Budget) };
        var generators = inputs.Where(f => !f.IsZero).ToLookup(f => f.Degree);
        var basis = new Reducers<T>(workspace, []);
        var ladder = new RelationLadder<T>(workspace, [], basis.DivisorOf);
        var pairs = new PairSet(Order.Algebra, Record);
        List<Monomial> leads = [];
        while ((FoundLeads = new(Order.Variables, leads)).Numerator.FirstDifference(series) is var (first, missing))
        {
            int degree = Limits.CheckDegree(first);
            var halves = pairs
                .Take(degree)
                .SelectMany(pair => new[] { (pair.Lcm, leads[pair.First]), (pair.Lcm, leads[pair.Second]) });
            Row<T>[] rows = [.. generators[degree].Select(workspace.ToRow), .. ladder.Multiples(halves)];
            var found = Echelon(workspace, degree, ladder.Remainders(rows), (int)(long)missing);
            foreach (var row in found)
            {
                basis.Add(row);
                leads.Add(workspace.LeadOf(row));
                pairs.Add(leads[^1]);
            }

            ladder.Widen(leads);
        }

        return new(workspace, basis.Rows);
    }

    private Row<T>[] Echelon<T>(Workspace<T> workspace, int degree, Row<T>[] remainders, int rank)
    {
        var matrix = new MacaulayMatrix<T>(workspace).Cover(remainders);
        var echelon = matrix.Columns();
        if (rank <= 0 || echelon.InsertLargestFirst(remainders, rank) != rank)
        {
            throw new UnluckyException("a staircase contradicted the Hilbert series");
        }

        Record.Matrix(workspace.Job, degree, remainders.Length, matrix.Monomials.Count, rank, remainders.Length - rank);
        return echelon.Interreduce();
    }
}
