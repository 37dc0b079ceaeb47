using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Polyhedra.Complexes;

/// <summary>
/// The maximal cells of a complex that are known so far, and their ridges, which are their facets: one of each orbit
/// under a group. An orbit is named by the least image of its centre. Each kept ridge lists, as its sides, exactly the
/// facets of kept cells that lie in its orbit.
/// </summary>
internal sealed class OrbitTable(Lineality lineality, PermutationGroup? symmetries = null)
{
    private readonly Dictionary<Point, Orbit> orbits = [];
    private readonly Dictionary<Point, RidgeOrbit> ridges = [];

    // Cells share the arrays of their rays.
    private readonly RayTable rays = new();

    public Lineality Lineality => lineality;

    public PermutationGroup Group { get; } = symmetries ?? new(lineality.Length, []);

    /// <summary>A bound on the cells at a ridge that holds throughout the complex. With 0, no ridge is kept.</summary>
    public int MostAtARidge { get; init; } = int.MaxValue;

    public IReadOnlyCollection<Orbit> Orbits => orbits.Values;

    public IReadOnlyCollection<RidgeOrbit> Ridges => ridges.Values;

    /// <summary>Most of the work of adding a cell. Workers may do it side by side.</summary>
    public Orbit OrbitOf(Cell cell) => new(cell, Group, hasSides: MostAtARidge > 0);

    public Orbit OrbitOf(Cone cone, Integer multiplicity) => OrbitOf(Cell.Of(cone, lineality, multiplicity));

    public bool Has(Orbit orbit) => orbits.ContainsKey(orbit.Name);

    /// <summary>Whether it is new. Either way, its sides then name the ridges that are kept here.</summary>
    public bool Add(Orbit orbit)
    {
        bool isNew = orbits.TryAdd(orbit.Name, orbit);
        foreach (var side in orbit.Sides)
        {
            side.Ridge.MostCells = Math.Min(side.Ridge.MostCells, MostAtARidge);
            side.Ridge = ridges.TryAdd(side.Ridge.Name, side.Ridge) ? side.Ridge : ridges[side.Ridge.Name];
            side.Ridge.Sides = isNew ? [.. side.Ridge.Sides, side] : side.Ridge.Sides;
        }

        for (int i = 0; isNew && i < orbit.Cell.Rays.Length; i++)
        {
            orbit.Cell.Rays[i] = rays.Rays[rays.Number(orbit.Cell.Rays[i])];
        }

        return isNew;
    }

    /// <summary>Names cells side by side, and then adds them all, so that a call that stops has added none.</summary>
    public void AddAll(IReadOnlyList<Cell> cells, Job job)
    {
        var made = new Orbit[cells.Count];
        job.For(made.Length, 20_000.0 * made.Length, (i, _) => made[i] = OrbitOf(cells[i]));
        Array.ForEach(made, orbit => Add(orbit));
    }

    public int CellCountAt(RidgeOrbit ridge) =>
        Group.IsTrivial ? ridge.Sides.Length : RidgeAt(ridge.Sides[0]).CellCount;

    public Ridge RidgeAt(Side side) => new(side, Group);

    /// <summary>A complex without cells, in the same space.</summary>
    public OrbitTable Blank() => new(lineality, Group) { MostAtARidge = MostAtARidge };
}
