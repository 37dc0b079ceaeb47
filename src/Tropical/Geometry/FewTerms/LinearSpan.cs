using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Geometry;

/// <summary>
/// The linear combinations of some polynomials, as rows with a column for each term. The rows of minimal support are
/// the circuits. There can be exponentially many, so they are found only when a point needs them.
/// </summary>
internal abstract class LinearSpan
{
    /// <summary>
    /// The reduced basis at a point: each row has a least term that no other row has. Its rows are circuits, and their
    /// initial forms span those of the whole space.
    /// </summary>
    /// <returns>Null if the budget is spent.</returns>
    public abstract LocalRows? At(Point point);

    /// <summary>The hypersurfaces of the binomials that combine two rows of the reduced basis at a point.</summary>
    public abstract IEnumerable<Hypersurface> BinomialsAt(Point point);
}

/// <param name="columns">For each column its cost, without the valuation of a coefficient.</param>
/// <param name="given">The rows, in the stand-in.</param>
internal sealed class LinearSpan<T, TResidue>(TermField<T, TResidue> terms, List<Form> columns, List<T[]> given)
    : LinearSpan
{
    // The most that one field operation is charged. Lower lets dear fields finish more often, and overrun the budget.
    private const double DearestOperation = 100;

    // The word operations that go into finding and pricing an entry, besides its arithmetic.
    private const double EntryCost = 20;

    private Field<T> Field => terms.StandIn.Field;

    public override LocalRows? At(Point point) =>
        Reduced(point)?.ConvertAll(entry => Field.SupportOf(entry.Row).ToDictionary(j => columns[j], j => entry.Row[j]))
            is { } rows
            ? new LocalRows<T, TResidue>(terms, point, rows)
            : null;

    // Two rows whose other terms are proportional give a relation between their pivots.
    public override IEnumerable<Hypersurface> BinomialsAt(Point point)
    {
        IndexSet TailOf((T[] Row, int Pivot) entry) =>
            new(Array.FindAll(Field.SupportOf(entry.Row), j => j != entry.Pivot));
        foreach (var alike in (Reduced(point) ?? []).GroupBy(TailOf).Where(alike => alike.Key.Count > 1))
        {
            List<(T[] Row, int Pivot)> earlier = [];
            int first = alike.Key.Members[0];
            foreach (var (row, pivot) in alike)
            {
                if (earlier.Find(entry => Field.IsMultiple(row, entry.Row, alike.Key.Members)) is ({ } twin, int its))
                {
                    yield return new([
                        terms.CostOf(columns[pivot], twin[first]),
                        terms.CostOf(columns[its], row[first]),
                    ]);
                }
                else
                {
                    earlier.Add((row, pivot));
                }
            }
        }
    }

    private List<(T[] Row, int Pivot)>? Reduced(Point point)
    {
        var costs = columns.ConvertAll(column => column[point]);
        var rest = new Queue<T[]>(given.Select(T[] (row) => [.. row]));
        List<(T[] Row, int Pivot)> reduced = [];
        while (!terms.Budget.IsSpent && rest.TryDequeue(out var row))
        {
            if (Field.SupportOf(row) is [_, ..] support)
            {
                int pivot = support.MinBy(j => costs[j] + (terms.Valuation(row[j]) * point.Denominator));
                terms.Decided(row[pivot]);
                long changed = Field.Pivot(row, pivot, rest.Concat(reduced.Select(entry => entry.Row)));
                terms.Budget.Spend(changed * (long)Math.Min(Field.Cost, DearestOperation));
                terms.Job.Spend(Field.RowWork(changed) + (changed * EntryCost));
                reduced.Add((row, pivot));
            }
        }
        return terms.Budget.IsSpent ? null : reduced;
    }
}
