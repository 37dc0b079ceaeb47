using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Varieties;

/// <summary>
/// Shows that the complex of one generic lift is that of every lift. Each maximal cell gets a basis that holds for all
/// lifts on the whole closed cell, so every face has one initial ideal and one link. Such a basis also makes the family
/// of lifts flat, and then no lift has a component that does not move to one of the generic lift.
/// </summary>
internal sealed class EveryLift<T>(Ideal<T> ideal, Options options)
{
    public void Certify(WeightedComplex complex, Job job)
    {
        var bases = new DecidedBases<T>(ideal, options, job) { IsHurried = true };
        var cells = complex.SortedCells();
        job.Phase("digits", () =>
        {
            if (cells.Length == 0)
            {
                Within("Whether the variety is empty", () => bases.Read(null, _ => true));
            }

            job.For(cells.Length, 100_000.0 * cells.Length, (i, _) => Certify(bases, cells[i]));
        });
    }

    private static void Within(string question, Action decide)
    {
        try
        {
            decide();
        }
        catch (PrecisionException undecided)
        {
            throw new PrecisionException($"{question} is not decided. {undecided.Message}");
        }
    }

    private void Certify(DecidedBases<T> bases, Cell cell)
    {
        var (centre, chart) = (cell.Centre.Coordinates, ideal.ChartFor(options));
        Point[] rays = [.. cell.Rays.Concat(cell.Lines.Ends).Select(chart.ToEngine)];
        bool Holds(Basis<T> basis)
        {
            foreach (var term in Term.Tails(ideal.Domain.Field, basis.Elements))
            {
                Job.PollCurrent();
                if (Array.Exists(rays, ray => term.CostAt(ray).Sign < (ray.IsFinite && !term.IsDecided ? 1 : 0)))
                {
                    throw term.IsDecided
                        ? new PrecisionException("No basis is known to hold on all of it.")
                        : term.Undecided();
                }
            }

            return true;
        }

        Within($"The cell around ({string.Join(", ", centre)})", () => bases.Read(centre, Holds));
    }
}
