using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Varieties;

/// <summary>What the routes of a request share. Each fact is found when a route first asks for it.</summary>
internal sealed class ComplexFacts<T>(ComplexRequest<T> request)
{
    private readonly Lazy<SparseSystem<T>?> sparse = new(() =>
        SparseSystem<T>.Of(request.Ideal, request.Options, request.Job)
    );
    private Ideal<T>? polynomials;

    /// <summary>The ideal whose Gröbner complex gives the cells: for a Laurent ideal, the polynomials in it.</summary>
    public Ideal<T> Polynomials =>
        polynomials ??= request.IsLaurent
            ? Saturation.OfLaurent(request.Ideal, request.Options.Proof, Job)
            : request.Ideal;

    /// <summary>Whether a route has asked for those polynomials, and they are more than the generators give.</summary>
    public bool WasSaturated => (polynomials ?? request.Ideal) != request.Ideal;

    /// <summary>Null where the generators' terms are not to be used.</summary>
    public SparseSystem<T>? Sparse => sparse.Value;

    /// <summary>The gradings that the generators show. The ideal may have more.</summary>
    public Lineality Lineality =>
        field ??= Sparse?.Lineality
            ?? Hypersurface.LinealityOf(
                request.Coordinates + 1,
                request.Ideal.Generators.Select(f => TermCosts.Of(f, null, request.Coordinates))
            );

    /// <summary>The maker of the cells of the ideal's homogenization. It costs a classical basis.</summary>
    public CellMaker<T> Cells =>
        field ??= new(
            Polynomials.IsHomogeneous ? Polynomials : Polynomials.Facts.Homogenization(Job, request.Options.Proof),
            request.Coordinates,
            request.Options,
            Job
        );

    public TorusIdeal<T> Torus => field ??= Job.Persist(() => Job.Phase("saturation", () => new TorusIdeal<T>(Cells)));

    /// <summary>The symmetries' permutations, once each is known to keep the ideal.</summary>
    public List<int[]> Permutations => field ??= Symmetries.Checked(request.Ideal, () => Cells, request.Symmetries);

    public PermutationGroup Group => field ??= PermutationGroup.OnPoints(request.Coordinates, Permutations);

    private Job Job => request.Job;
}
