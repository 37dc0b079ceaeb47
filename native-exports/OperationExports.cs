namespace Tropical.Exports;

/// <summary>Operations on complexes. tropical.h documents each call.</summary>
public static unsafe class OperationExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_complex_stable_intersection")]
    public static Status StableIntersection(nint first, nint second, NativeOptions* options, nint* result)
    {
        return Call(result, options, (first, second), &Body);
        static nint Body((nint First, nint Second) given, Request request) =>
            Handles.Add(Handles.Complex(given.First).StableIntersection(Handles.Complex(given.Second), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_intersection")]
    public static Status Intersection(nint first, nint second, NativeOptions* options, nint* result)
    {
        return Call(result, options, (first, second), &Body);
        static nint Body((nint First, nint Second) given, Request request) =>
            Handles.Add(Handles.Complex(given.First).Intersection(Handles.Complex(given.Second), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_image")]
    public static Status Image(nint complex, nint matrix, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, matrix), &Body);
        static nint Body((nint Complex, nint Matrix) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Image(NativeTable.ReadMatrix(given.Matrix), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_star")]
    public static Status Star(nint complex, nint point, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, point, count), &Body);
        static nint Body((nint Complex, nint Point, nuint Count) given, Request request) =>
            Handles.Add(Handles.Complex(given.Complex).Star(Point(given.Point, given.Count), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_component_count")]
    public static Status ComponentCount(nint complex, NativeOptions* options, int* result)
    {
        return Call(result, options, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).Components(request.Job).Count;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_component")]
    public static Status Component(nint complex, nuint index, NativeOptions* options, nint* result)
    {
        return Call(result, options, (complex, index), &Body);
        static nint Body((nint Complex, nuint Index) given, Request request) =>
            Handles.Add(
                Handles.Complex(given.Complex).Components(request.Job).ElementAtOrDefault(Index(given.Index))
                    ?? throw new InputException($"There is no component number {given.Index}.")
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_is_pointed")]
    public static Status IsPointed(nint complex, NativeOptions* options, int* result)
    {
        return Call(result, options, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).IsPointed() ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_genus")]
    public static Status Genus(nint complex, NativeOptions* options, int* result)
    {
        return Call(result, options, complex, &Body);
        static int Body(nint complex, Request request) => Handles.Complex(complex).MetricGraph().Genus;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_edges")]
    public static Status Edges(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(Handles.Complex(complex).MetricGraph().Edges);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_slice_map")]
    public static Status SliceMap(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(
                Handles.Complex(complex).AmbientDimension,
                Handles.Complex(complex).SliceMap().SelectMany(row => row)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_complex_quotient_map")]
    public static Status QuotientMap(nint complex, NativeOptions* options, nint* result)
    {
        return Call(result, options, complex, &Body);
        static nint Body(nint complex, Request request) =>
            NativeTable.Write(Handles.Complex(complex).AmbientDimension, Handles.Complex(complex).QuotientMap());
    }
}
