using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>The images of a maximal cell under a group. One of them, <see cref="Cell"/>, stands for all.</summary>
internal sealed class Orbit
{
    /// <param name="hasSides">False where no ridge will be looked at.</param>
    public Orbit(Cell cell, PermutationGroup group, bool hasSides = true)
    {
        Cell = cell;
        var least = group.Least(cell.Centre.Entries);
        (Name, Size) = (new(least.Vector), least.OrbitSize);
        foreach (var facet in hasSides ? cell.Facets : [])
        {
            if (cell.RaysOf(facet) is var rays && Cell.IsFinite(rays))
            {
                Sides.Add(new Side(this, facet) { Ridge = new RidgeOrbit(group.NameOf(Point.Centre(rays))) });
            }
        }
    }

    public Cell Cell { get; }

    /// <summary>The least image of its centre.</summary>
    public Point Name { get; }

    public Integer Size { get; }

    /// <summary>The facets that do not lie at infinity.</summary>
    public List<Side> Sides { get; } = [];
}

/// <summary>A ridge as one cell sees it: a facet of the cell that stands for an orbit.</summary>
internal sealed class Side(Orbit orbit, IndexSet facet)
{
    public Orbit Orbit => orbit;

    public IndexSet Facet => facet;

    public required RidgeOrbit Ridge { get; set; }

    public Point[] Rays => orbit.Cell.RaysOf(facet);

    /// <summary>A ray of the cell that the facet lacks.</summary>
    public Point Inward => orbit.Cell.Rays[Enumerable.Range(0, facet.Count + 1).First(ray => !facet.Contains(ray))];
}

internal enum RidgeState
{
    /// <summary>Cells at it may be missing, and nobody is looking for them.</summary>
    Open,

    /// <summary>A thread or a worker is looking for them.</summary>
    Taken,

    /// <summary>All cells at it are known.</summary>
    Done,
}

/// <summary>The images of a ridge, and the facets of known cells that are among them.</summary>
internal sealed class RidgeOrbit(Point name)
{
    public Point Name => name;

    /// <summary>Replaced whole, so that it can be read while cells are added.</summary>
    public Side[] Sides { get; set; } = [];

    public RidgeState State { get; set; }

    /// <summary>No more cells than these meet in the ridge. It is int.MaxValue while no bound is known.</summary>
    public int MostCells { get; set; } = int.MaxValue;

    /// <summary>Whether it is open. A ridge at which the known cells reach the bound is first marked as done.</summary>
    public bool StaysOpen()
    {
        // Two sides of one orbit may be the same cell at the ridge, but sides of two orbits cannot.
        if (
            State != RidgeState.Done
            && Sides.Length >= MostCells
            && Sides.DistinctBy(side => side.Orbit).Count() >= MostCells
        )
        {
            State = RidgeState.Done;
        }

        return State == RidgeState.Open;
    }
}
