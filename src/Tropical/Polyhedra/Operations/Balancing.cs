using Tropical.Execution;
using Tropical.Polyhedra.Complexes;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// The balancing condition: at each ridge, the primitive vectors into the cells, times their multiplicities, add up to
/// a vector along the ridge. One ridge of each orbit is tested.
/// </summary>
internal static class Balancing
{
    public static bool Holds(WeightedComplex complex, Job job)
    {
        var table = new OrbitTable(complex.Lines, complex.Group);
        var largest = complex.Cells.Where(cell => cell.Dimension == complex.Dimension);
        table.AddAll([.. largest], job);
        return Holds(table, job);
    }

    public static bool Holds(OrbitTable table, Job job)
    {
        RidgeOrbit[] ridges = [.. table.Ridges];
        bool holds = true;
        job.Phase("balancing", () => job.ForInRuns(ridges.Length, 16, 10_000.0 * ridges.Length, i =>
            {
                if (holds && !table.RidgeAt(ridges[i].Sides[0]).IsBalanced)
                {
                    holds = false;
                }
            }));
        return holds;
    }
}
