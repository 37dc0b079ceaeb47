namespace Tropical.Exports;

/// <summary>Gröbner bases in Tate algebras. tropical.h documents each call.</summary>
public static unsafe class TateExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_tate_basis")]
    public static Status Basis(nint generators, nint radii, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (generators, radii, count), &Body);
        static nint Body((nint Generators, nint Radii, nuint Count) given, Request request) =>
            Handles.Add(
                Handles.List(given.Generators).TateBasis(Point(given.Radii, given.Count), request.Options, request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_tate_normal_forms")]
    public static Status NormalForms(
        nint basis,
        nint series,
        nint radii,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (basis, series, radii, count), &Body);
        static nint Body((nint Basis, nint Series, nint Radii, nuint Count) given, Request request) =>
            Handles.Add(
                Handles
                    .List(given.Basis)
                    .TateNormalForms(
                        Handles.List(given.Series),
                        Point(given.Radii, given.Count),
                        request.Options,
                        request.Job
                    )
            );
    }
}
