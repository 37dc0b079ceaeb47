using Tropical.Polyhedra;
using Tropical.Varieties;

namespace Tropical.Exports;

/// <summary>Whole varieties and complexes. tropical.h documents each call.</summary>
public static unsafe class ComplexExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_variety")]
    public static Status Variety(
        nint generators,
        nint symmetries,
        nuint count,
        int assumePrime,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, symmetries, count, assumePrime), &Body);
        static nint Body((nint Generators, nint Symmetries, nuint Count, int AssumePrime) given, Request request)
        {
            var (list, group) = NativeSymmetry.OfIdeal(given.Generators, given.Symmetries, given.Count);
            return Whole(
                list.TropicalVariety(request.Options, group, given.AssumePrime != 0, request.Job),
                request.Job
            );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_tropicalize")]
    public static Status Tropicalize(
        nint generators,
        nint symmetries,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, symmetries, count), &Body);
        static nint Body((nint Generators, nint Symmetries, nuint Count) given, Request request)
        {
            var (list, group) = NativeSymmetry.OfIdeal(given.Generators, given.Symmetries, given.Count);
            var search = list.TropicalVariety(request.Options with { Coarse = true }, group, false, request.Job);
            return Handles.Add(search.Complex(request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_groebner_complex")]
    public static Status GroebnerComplex(
        nint generators,
        nint symmetries,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, symmetries, count), &Body);
        static nint Body((nint Generators, nint Symmetries, nuint Count) given, Request request)
        {
            var (list, group) = NativeSymmetry.OfIdeal(given.Generators, given.Symmetries, given.Count);
            return Whole(list.GroebnerComplex(request.Options, group, request.Job), request.Job);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_images")]
    public static Status Images(nint orbits, nint symmetries, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (orbits, symmetries, count), &Body);
        static nint Body((nint Orbits, nint Symmetries, nuint Count) given, Request request)
        {
            var complex = View((NativeComplex*)given.Orbits, 1, "the complex")[0].Read();
            var group = NativeSymmetry.ReadImages(given.Symmetries, given.Count, complex.AmbientDimension);
            return NativeComplex.Write(complex.WithImages(group));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_prevariety")]
    public static Status Prevariety(nint polynomials, NativeOptions* options, nint* result)
    {
        return Call(result, options, polynomials, &Body);
        static nint Body(nint polynomials, Request request) =>
            NativeComplex.Write(Handles.List(polynomials).Prevariety(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_prevariety_complex")]
    public static Status PrevarietyComplex(nint polynomials, NativeOptions* options, nint* result)
    {
        return Call(result, options, polynomials, &Body);
        static nint Body(nint polynomials, Request request) =>
            Handles.Add(Handles.List(polynomials).PrevarietyComplex(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_of_variety")]
    public static Status BasisOfVariety(nint generators, NativeOptions* options, nint* result)
    {
        return Call(result, options, generators, &Body);
        static nint Body(nint generators, Request request) =>
            Handles.Add(Handles.List(generators).TropicalBasis(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_point_off_variety")]
    public static Status PointOffVariety(nint generators, NativeOptions* options, nint* result)
    {
        return Call(result, options, generators, &Body);
        static nint Body(nint generators, Request request) =>
            NativeTable.Write(
                Handles.List(generators).Ring.Variables.Count,
                Handles.List(generators).PointOffTheVariety(request.Options, request.Job) ?? []
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_by_orbits")]
    public static Status BasisByOrbits(
        nint generators,
        nint symmetries,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, symmetries, count), &Body);

        static nint Body((nint Generators, nint Symmetries, nuint Count) given, Request request)
        {
            var (list, group) = NativeSymmetry.OfIdeal(given.Generators, given.Symmetries, given.Count);
            return Handles.Add(list.TropicalBasis(request.Options, group, request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_point_off_by_orbits")]
    public static Status PointOffByOrbits(
        nint generators,
        nint symmetries,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, symmetries, count), &Body);

        static nint Body((nint Generators, nint Symmetries, nuint Count) given, Request request)
        {
            var (list, group) = NativeSymmetry.OfIdeal(given.Generators, given.Symmetries, given.Count);
            return NativeTable.Write(
                list.Ring.Variables.Count,
                list.PointOffTheVariety(request.Options, group, request.Job) ?? []
            );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_dual_cone")]
    public static Status DualCone(NativeTable* cone, NativeOptions* options, nint* result)
    {
        return Call(result, options, (nint)cone, &Body);
        static nint Body(nint cone, Request request)
        {
            var (rows, table) = (LinesAndRays(cone), *(NativeTable*)cone);
            var (lines, rays) = PolyhedralComplex.Dual((int)table.Columns - 1, rows[1], rows[0]);
            var entries = lines.SelectMany(line => line.Prepend(1)).Concat(rays.SelectMany(ray => ray.Prepend(0)));
            return NativeTable.Write((int)table.Columns, entries.Select(entry => (Rational)entry));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_global_order")]
    public static Status GlobalOrder(nint generators, nint cone, NativeOptions* options, nint* result)
    {
        return Call(result, options, (generators, cone), &Body);
        static nint Body((nint Generators, nint Cone) given, Request request)
        {
            var (list, rows) = (Handles.List(given.Generators), LinesAndRays(given.Cone));
            var order = list.GlobalOrder(rows[1], rows[0], request.Options, request.Job);
            return NativeTable.Write(
                list.Ring.Variables.Count,
                order.SelectMany(row => row).Select(entry => (Rational)entry)
            );
        }
    }

    private static ILookup<Rational, Rational[]> LinesAndRays(nint cone) =>
        NativeTable.Read(cone).ToLookup(row => row[0], row => row[1..]) is var rows
        && rows.All(kind => kind.Key == 0 || kind.Key == 1)
            ? rows
            : throw new InputException("Each row of a cone starts with 1 for a line, or 0 for a ray.");

    private static nint Whole(ComplexSearch search, Job job) => NativeComplex.Write(search.Complex(job).List());
}
