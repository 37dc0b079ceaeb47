using Tropical.Varieties;

namespace Tropical.Exports;

/// <summary>tropical_symmetry.</summary>
internal readonly unsafe record struct NativeSymmetry(nint Images, nint Signs)
{
    public static IReadOnlyList<int>[] ReadImages(nint symmetries, nuint count, int variables) =>
        Array.ConvertAll(Read(symmetries, count, variables), symmetry => symmetry.Images);

    public static (PolynomialList Generators, Symmetry[] Symmetries) OfIdeal(
        nint generators,
        nint symmetries,
        nuint count
    ) => (Handles.List(generators), Read(symmetries, count, Handles.List(generators).Ring.Variables.Count));

    public static Symmetry[] Read(nint symmetries, nuint count, int variables)
    {
        int[] Entries(nint start, string what) => View((int*)start, (nuint)variables, what).ToArray();
        return Array.ConvertAll(
            View((NativeSymmetry*)symmetries, count, "the symmetries").ToArray(),
            symmetry => new Symmetry(
                Entries(symmetry.Images, "a symmetry's images"),
                symmetry.Signs == 0 ? null : Entries(symmetry.Signs, "a symmetry's signs")
            )
        );
    }
}
