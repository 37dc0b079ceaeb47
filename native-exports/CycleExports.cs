using Tropical.Polyhedra;

namespace Tropical.Exports;

/// <summary>The calculus of cycles. tropical.h documents each call.</summary>
public static unsafe class CycleExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_complex_negated")]
    public static Status Negated(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) => Handles.Add(Handles.Complex(complex).Negated());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_translated")]
    public static Status Translated(nint complex, nint point, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, point, count), &Body);
        static nint Body((nint Complex, nint Point, nuint Count) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Translated(Point(given.Point, given.Count)));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_dehomogenized")]
    public static Status Dehomogenized(nint complex, int coordinate, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, coordinate), &Body);
        static nint Body((nint Complex, int Coordinate) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Dehomogenized(given.Coordinate));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_product")]
    public static Status Product(nint first, nint second, NativeOptions* options, nint* result)
    {
        return Call(result, options, (first, second), &Body);
        static nint Body((nint First, nint Second) given, Request request) =>
            Handles.Add(Handles.Complex(given.First).Product(Handles.Complex(given.Second)));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_minkowski_sum")]
    public static Status MinkowskiSum(nint first, nint second, NativeOptions* options, nint* result)
    {
        return Call(result, options, (first, second), &Body);
        static nint Body((nint First, nint Second) given, Request request) =>
            Handles.Add(Handles.Complex(given.First).MinkowskiSum(Handles.Complex(given.Second), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_preimage")]
    public static Status Preimage(nint complex, nint matrix, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, matrix), &Body);
        static nint Body((nint Complex, nint Matrix) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Preimage(NativeTable.ReadMatrix(given.Matrix), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_projection")]
    public static Status Projection(nint complex, nint matrix, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, matrix), &Body);
        static nint Body((nint Complex, nint Matrix) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Projection(NativeTable.ReadMatrix(given.Matrix), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_recession_fan")]
    public static Status RecessionFan(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            Handles.Add(Handles.Complex(complex).RecessionFan(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_bounded_complex")]
    public static Status BoundedComplex(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) => Handles.Add(Handles.Complex(complex).BoundedComplex());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_is_subset")]
    public static Status IsSubset(nint first, nint second, NativeOptions* options, int* result)
    {
        return Call(result, options, (first, second), &Body);
        static int Body((nint First, nint Second) given, Request request) =>
            Handles.Complex(given.First).IsSubset(Handles.Complex(given.Second), request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_cell_containing")]
    public static Status CellContaining(nint complex, nint point, nuint count, NativeOptions* options, int* result)
    {
        return Call(result, options, (complex, point, count), &Body);
        static int Body((nint Complex, nint Point, nuint Count) given, Request request) =>
            Handles.Complex(given.Complex).CellContaining(Point(given.Point, given.Count), request.Job);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_divisor")]
    public static Status Divisor(nint complex, nint terms, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, terms), &Body);
        static nint Body((nint Complex, nint Terms) given, Request request) =>
            Handles.Add(
                NativeTable
                    .ReadTerms(given.Terms, request.Options)
                    .DivisorOn(Handles.Complex(given.Complex), request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_degree")]
    public static Status Degree(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) => Export($"{Handles.Complex(complex).Degree(request.Job)}");
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_intersection_number")]
    public static Status IntersectionNumber(nint cycles, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (cycles, count), &Body);
        static nint Body((nint Cycles, nuint Count) given, Request request)
        {
            var cycles = Array.ConvertAll(
                View((nint*)given.Cycles, given.Count, "the cycles").ToArray(),
                Handles.Complex
            );
            return Export($"{WeightedComplex.IntersectionNumber(cycles, request.Job)}");
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_newton_polytope")]
    public static Status NewtonPolytope(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(
                Handles.Complex(complex).AmbientDimension,
                Handles.Complex(complex).NewtonPolytope(request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_skeleton")]
    public static Status Skeleton(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(Handles.Complex(complex).MetricGraph().Skeleton());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_simple_point")]
    public static Status SimplePoint(nint cell, NativeOptions* options, nint* result)
    {
        return Call(result, options, cell, &Body);
        static nint Body(nint cell, Request request)
        {
            var rows = NativeTable.Read(cell, leastColumns: 3).ToLookup(row => !row[0].IsZero, row => row[1..]);
            var point = WeightedComplex.SimplePoint([.. rows[true]], [.. rows[false]]);
            return NativeTable.Write(point.Length, point);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_image")]
    public static Status Image(nint polynomials, nuint functions, NativeOptions* options, nint* result)
    {
        return Call(result, options, (polynomials, functions), &Body);
        static nint Body((nint Polynomials, nuint Functions) given, Request request) =>
            Handles.Add(
                Handles.List(given.Polynomials).TropicalImage(Index(given.Functions), request.Options, request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_discriminant_polytope")]
    public static Status DiscriminantPolytope(nint points, NativeOptions* options, nint* result)
    {
        return Call(result, options, points, &Body);
        static nint Body(nint points, Request request)
        {
            var vertices = Discriminant.Polytope(NativeTable.ReadMatrix(points, "Exponents"), request.Job);
            return NativeTable.Write(vertices[0].Length, vertices);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_newton_okounkov_body")]
    public static Status NewtonOkounkovBody(nint generators, NativeOptions* options, nint* result)
    {
        return Call(result, options, generators, &Body);
        static nint Body(nint generators, Request request)
        {
            var vertices = Handles.List(generators).NewtonOkounkovBody(request.Options, request.Job);
            return NativeTable.Write(vertices[0].Length, vertices);
        }
    }
}
