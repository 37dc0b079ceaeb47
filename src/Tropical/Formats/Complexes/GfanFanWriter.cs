using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;

namespace Tropical.Formats;

/// <summary>Writes a complex as one of gfan's fans, which are in the max convention.</summary>
internal static class GfanFanWriter
{
    public static IEnumerable<string> Text(WeightedComplex complex)
    {
        // gfan too leaves out all but the orbits, with --nocones.
        bool listsAll = complex.Group.IsTrivial || WeightedComplex.CountOf(complex.MaximalCells) <= Limits.ListedCells;
        var cones = new ConeList(complex, negated: complex.Convention == Convention.Min, listsAll);
        int dimension = complex.Dimension < 0 || complex.IsFan ? complex.Dimension : complex.Dimension + 1;
        bool isPure = complex.IsPure;
        List<(string Name, IEnumerable<string> Rows)> sections =
        [
            ("AMBIENT_DIM", [$"{cones.Length}"]),
            ("DIM", [$"{dimension}"]),
            ("LINEALITY_DIM", [$"{complex.Lines.Dimension}"]),
            ("RAYS", cones.Rays.Select(Cleared)),
            ("N_RAYS", [$"{cones.RayCount}"]),
            ("LINEALITY_SPACE", cones.Lines.Select(Cleared)),
            ("PURE", [isPure ? "1" : "0"]),
        ];
        // What says how many cones there are comes before them, so that a file that is cut short shows it.
        void AddCones(string suffix, IEnumerable<(IEnumerable<int> Rays, Integer Multiplicity)> list)
        {
            sections.Add(("N_MAXIMAL_CONES" + suffix, [$"{list.Count()}"]));
            if (cones.HasMultiplicities)
            {
                sections.Add(("MULTIPLICITIES" + suffix, list.Select(cone => $"{cone.Multiplicity}")));
            }

            sections.Add(("MAXIMAL_CONES" + suffix, list.Select(cone => $"{{{string.Join(' ', cone.Rays)}}}")));
        }

        if (complex.IsFan)
        {
            sections.Add(("F_VECTOR", [string.Join(' ', complex.FVector)]));
        }

        if (!complex.Group.IsTrivial)
        {
            sections.Add(("SYMMETRY_GENERATORS", cones.Symmetries.Select(move => string.Join(' ', move))));
            AddCones("_ORBITS", cones.ChosenCones);
        }

        if (listsAll)
        {
            AddCones("", cones.Cones);
        }

        return sections
            .SelectMany(section => section.Rows.Prepend("\n" + section.Name))
            .Prepend("_application fan\n_version 2.2\n_type SymmetricFan")
            .Append("")
            .Select(line => line + "\n");
    }

    private static string Cleared(Rational[] row) => string.Join(' ', Rational.ClearDenominators(row).Numerators);
}
