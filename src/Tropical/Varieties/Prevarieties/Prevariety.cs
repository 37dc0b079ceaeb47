using Tropical.Execution;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Refinement;
using Tropical.Polyhedra.Symmetry;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>Starts the search for the common refinement of some tropical hypersurfaces.</summary>
internal static class Prevariety
{
    public static ComplexSearch Search(
        List<Hypersurface> given,
        Chart chart,
        IReadOnlyList<Symmetry> symmetries,
        WeightedComplex? within,
        Job job
    )
    {
        int length = chart.Scales.Length;
        var group = PermutationGroup.OnPoints(length - 1, [.. symmetries.Select(symmetry => symmetry.Images)]);
        var loci = PermutedBy(group, given)
            ?? throw new InputException(
                PermutedBy(group, given.ConvertAll(locus => new Hypersurface(locus.Terms))) is null
                    ? $"Symmetry {FirstFailure(group, given)} does not permute the tropical hypersurfaces. Add the missing images of the polynomials, or leave it out."
                    : $"Symmetry {FirstFailure(group, given)} permutes the tropical hypersurfaces, but breaks the signs of their terms. Give only symmetries that keep the signs."
            );
        RefinementTree From(FamilyStart? start) =>
            new(length, loci, group, start?.Regions) { KeepingRegions = start?.Group };
        IEnumerable<RefinementTree> EveryStart(Job call)
        {
            yield return From(null);
            yield return From(FamilyStart.Any(loci, group, call));
        }
        var search = within is null
            ? new SubtreeSearch(From(FamilyStart.IfWorthwhile(loci, group, job)), EveryStart)
            : new SubtreeSearch(new(length, loci, group, Regions(within, chart, group)), _ => []);
        return new ComplexSearch(search, chart, job) { Region = within?.Assurance ?? Assurance.Exact };
    }

    /// <summary>
    /// The same hypersurfaces, each once, with terms that the group permutes. Null if there are no such terms.
    /// </summary>
    public static List<Hypersurface>? PermutedBy(PermutationGroup group, List<Hypersurface> loci)
    {
        List<Hypersurface>? Try(IEnumerable<Hypersurface> given)
        {
            List<Hypersurface> distinct = [.. given.DistinctBy(locus => locus.Key, Vectors.Equality)];
            var moves = new LocusMoves(distinct);
            return group.Generators.All(move => moves.OnForms(move) is not null) ? distinct : null;
        }

        // With signs, the terms that are no vertices count too.
        return group.IsTrivial
            ? loci
            : Try(loci) ?? Try(loci.Select(locus => locus.Signs is null ? locus.Vertices() : locus));
    }

    private static int FirstFailure(PermutationGroup group, List<Hypersurface> loci) =>
        group
            .Generators.ToList()
            .FindIndex(move => PermutedBy(new PermutationGroup(move.Length, [move]), loci) is null);

    // One maximal cell of each orbit, in the coordinates of the search.
    private static List<Cell> Regions(WeightedComplex within, Chart chart, PermutationGroup group)
    {
        int variables = chart.Scales.Length - 1;
        var cells = within.SortedCells();
        string? fault =
            within.AmbientDimension != variables
                ? $"lies in R^{within.AmbientDimension}, and the polynomials have {variables} variables"
            : within.Convention != Convention.Unknown && within.Convention != chart.Convention
                ? "has the other convention"
            : !group.Keeps(cells, within.Lines) ? "is not kept by the symmetries"
            : null;
        return fault is not null
            ? throw new InputException($"The complex in within {fault}.")
            : [.. group.OneOfEachOrbit(cells.Select(cell => cell.Mapped(chart.ToEngine)))];
    }
}
