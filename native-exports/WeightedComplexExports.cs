using Tropical.Formats;
using Tropical.Polyhedra;

namespace Tropical.Exports;

/// <summary>A complex behind a handle. tropical.h documents each call.</summary>
public static unsafe class WeightedComplexExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_complex_new")]
    public static Status New(nint cells, nint symmetries, nuint count, int check, NativeOptions* options, nint* result)
    {
        return Call(result, options, (cells, symmetries, count, check), &Body);
        static nint Body((nint Cells, nint Symmetries, nuint Count, int Check) given, Request request)
        {
            var cells = View((NativeComplex*)given.Cells, 1, "the cells")[0].ReadGiven();
            cells = cells with
            {
                Symmetries = NativeSymmetry.ReadImages(given.Symmetries, given.Count, cells.AmbientDimension),
                Convention = ConventionOf(request.Options),
            };
            return Handles.Add(WeightedComplex.Of(cells, given.Check != 0, request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_restore")]
    public static Status Restore(nint orbits, nint symmetries, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (orbits, symmetries, count), &Body);
        static nint Body((nint Orbits, nint Symmetries, nuint Count) given, Request request)
        {
            var orbits = View((NativeComplex*)given.Orbits, 1, "the complex")[0].Read();
            var group = NativeSymmetry.ReadImages(given.Symmetries, given.Count, orbits.AmbientDimension);
            return Handles.Add(WeightedComplex.Restore(orbits, group, ConventionOf(request.Options)));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_read")]
    public static Status Read(nint path, nint format, int cone, int check, NativeOptions* options, nint* result)
    {
        return Call(result, options, (path, format, cone, check), &Body);
        static nint Body((nint Path, nint Format, int Cone, int Check) given, Request request)
        {
            var reading = new ComplexFileOptions
            {
                Format = OptionalText(given.Format, "the format"),
                Convention = ConventionOf(request.Options),
                IsCone = given.Cone != 0,
                Check = given.Check != 0,
            };
            return Handles.Add(ComplexFile.Read(Text(given.Path, "the path"), reading, request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_write")]
    public static Status Write(nint complex, nint path, nint format, NativeOptions* options)
    {
        bool unused;
        return Call(&unused, options, (complex, path, format), &Body);
        static bool Body((nint Complex, nint Path, nint Format) given, Request request)
        {
            ComplexFile.Write(
                Handles.Complex(given.Complex),
                Text(given.Path, "the path"),
                Text(given.Format, "the format")
            );
            return true;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_orbits")]
    public static Status Orbits(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) => NativeComplex.Write(Handles.Complex(complex).Orbits);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_cells")]
    public static Status Cells(nint complex, int mostDimension, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, mostDimension), &Body);
        static nint Body((nint Complex, int MostDimension) given, Request request) =>
            NativeComplex.Write(Handles.Complex(given.Complex).List(given.MostDimension));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_symmetries")]
    public static Status Symmetries(nint complex, nint* result)
    {
        return Call(result, null, complex, &Body);
        static nint Body(nint handle, Request request)
        {
            var complex = Handles.Complex(handle);
            var images = complex.Symmetries.SelectMany(move => move);
            return NativeTable.Write(complex.AmbientDimension, images.Select(image => (Rational)image));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_convention")]
    public static Status Sign(nint complex, int* result)
    {
        return Call(result, null, complex, &Body);
        static int Body(nint complex, Request request) => (int)Handles.Complex(complex).Convention;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_is_proved")]
    public static Status IsProved(nint complex, int* result)
    {
        return Call(result, null, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).Assurance.IsProved ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_check")]
    public static Status Check(nint complex, nint* result)
    {
        return Call(result, null, complex, &Body);
        static nint Body(nint complex, Request request) => Export(Handles.Complex(complex).Assurance.Check);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_assured")]
    public static Status Assured(nint complex, int proved, nint check, nint* result)
    {
        return Call(result, null, (complex, proved, check), &Body);
        static nint Body((nint Complex, int Proved, nint Check) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).With(new(given.Proved != 0, Text(given.Check, "the check"))));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_resting_on")]
    public static Status RestingOn(nint complex, nint operand, nint* result)
    {
        return Call(result, null, (complex, operand), &Body);
        static nint Body((nint Complex, nint Operand) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).RestingOn(Handles.Complex(given.Operand)));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_contains")]
    public static Status Contains(nint complex, nint point, nuint count, NativeOptions* options, int* result)
    {
        return Call(result, options, (complex, point, count), &Body);
        static int Body((nint Complex, nint Point, nuint Count) given, Request request) =>
            Handles.Complex(given.Complex).Contains(Point(given.Point, given.Count), request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_is_balanced")]
    public static Status IsBalanced(nint complex, NativeOptions* options, int* result)
    {
        return Call(result, options, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).IsBalanced(request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_equals")]
    public static Status AreEqual(nint first, nint second, NativeOptions* options, int* result)
    {
        return Call(result, options, (first, second), &Body);
        static int Body((nint First, nint Second) given, Request request) =>
            Handles.Complex(given.First).HasSameCells(Handles.Complex(given.Second), request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_is_equivalent")]
    public static Status AreEquivalent(nint first, nint second, NativeOptions* options, int* result)
    {
        return Call(result, options, (first, second), &Body);
        static int Body((nint First, nint Second) given, Request request) =>
            Handles.Complex(given.First).IsEquivalent(Handles.Complex(given.Second), request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_coarsened")]
    public static Status Coarsened(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) => Handles.Add(Handles.Complex(complex).Coarsened(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_ambient_dimension")]
    public static Status AmbientDimension(nint complex, int* result)
    {
        return Call(result, null, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).AmbientDimension;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_dimension")]
    public static Status Dimension(nint complex, NativeOptions* options, int* result)
    {
        return Call(result, options, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).Dimension;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_lineality")]
    public static Status Lineality(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(Handles.Complex(complex).AmbientDimension, Handles.Complex(complex).LinealityBasis);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_has_faces")]
    public static Status HasFaces(nint complex, int* result)
    {
        return Call(result, null, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).HasFaces ? 1 : 0;
    }

    private static Convention ConventionOf(Options options) =>
        options.Max switch
        {
            null => Convention.Unknown,
            true => Convention.Max,
            false => Convention.Min,
        };
}
