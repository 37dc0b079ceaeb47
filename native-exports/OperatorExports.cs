namespace Tropical.Exports;

/// <summary>Invariants of D-modules. tropical.h documents each call.</summary>
public static unsafe class OperatorExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_is_weyl")]
    public static Status IsWeyl(nint list, int* result)
    {
        return Call(result, null, list, &Body);
        static int Body(nint list, Request request) => Handles.List(list).AreOperators ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_holonomic_rank")]
    public static Status HolonomicRank(nint operators, NativeOptions* options, nint* result)
    {
        return Call(result, options, operators, &Body);
        static nint Body(nint operators, Request request) =>
            Export(Handles.List(operators).HolonomicRank(request.Options, request.Job)?.ToString() ?? "inf");
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_indicial_ideal")]
    public static Status IndicialIdeal(nint operators, nint w, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (operators, w, count), &Body);
        static nint Body((nint Operators, nint W, nuint Count) given, Request request) =>
            Handles.Add(
                Handles.List(given.Operators).IndicialIdeal(Point(given.W, given.Count), request.Options, request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_b_function")]
    public static Status BFunction(nint operators, nint w, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (operators, w, count), &Body);
        static nint Body((nint Operators, nint W, nuint Count) given, Request request) =>
            Handles.Add(
                Handles.List(given.Operators).BFunction(Point(given.W, given.Count), request.Options, request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_bernstein_sato")]
    public static Status BernsteinSato(nint polynomial, NativeOptions* options, nint* result)
    {
        return Call(result, options, polynomial, &Body);
        static nint Body(nint polynomial, Request request) =>
            Handles.Add(Handles.List(polynomial).BernsteinSato(request.Options, request.Job));
    }
}
