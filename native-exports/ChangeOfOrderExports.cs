namespace Tropical.Exports;

/// <summary>Changes of order and of variables. tropical.h documents each call.</summary>
public static unsafe class ChangeOfOrderExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_basis_multiplications")]
    public static Status BasisMultiplications(nint basis, int variable, NativeOptions* options, nint* result)
    {
        return Call(result, options, (basis, variable), &Body);
        static nint Body((nint Basis, int Variable) given, Request request) =>
            Handles.Add(
                Handles.Basis(given.Basis).Multiplications(given.Variable == -1 ? null : given.Variable, request.Job)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_change_order")]
    public static Status BasisChangeOrder(nint basis, NativeOptions* options, nint* result)
    {
        return Call(result, options, basis, &Body);
        static nint Body(nint basis, Request request) =>
            Handles.Add(Handles.Basis(basis).ChangeOrder(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_to_classical")]
    public static Status BasisToClassical(nint basis, nint order, NativeOptions* options, nint* result)
    {
        return Call(result, options, (basis, order), &Body);
        static nint Body((nint Basis, nint Order) given, Request request) =>
            Handles.Add(Handles.Basis(given.Basis).ToClassical(Text(given.Order, "the order"), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_shape_position")]
    public static Status BasisShapePosition(nint basis, NativeOptions* options, nint* result)
    {
        return Call(result, options, basis, &Body);
        static nint Body(nint basis, Request request) => Handles.Add(Handles.Basis(basis).ShapePosition(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_generic_initial_ideal")]
    public static Status GenericInitialIdeal(
        nint generators,
        int seed,
        int* trials,
        int* agreeing,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (generators, seed, (nint)trials, (nint)agreeing), &Body);
        static nint Body((nint Generators, int Seed, nint Trials, nint Agreeing) given, Request request)
        {
            int* trials =
                given.Trials == 0 || given.Agreeing == 0
                    ? throw new InputException("The pointer for a count is null.")
                    : (int*)given.Trials;
            (var monomials, *(int*)given.Agreeing, *trials) = Handles
                .List(given.Generators)
                .GenericInitialIdeal(request.Options, given.Seed, *trials, request.Job);
            return Handles.Add(monomials);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_is_semi_stable")]
    public static Status IsSemiStable(nint monomials, NativeOptions* options, int* result)
    {
        return Call(result, options, monomials, &Body);
        static int Body(nint monomials, Request _) => Handles.List(monomials).IsSemiStable() ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_is_borel_fixed")]
    public static Status IsBorelFixed(nint monomials, NativeOptions* options, int* result)
    {
        return Call(result, options, monomials, &Body);
        static int Body(nint monomials, Request _) => Handles.List(monomials).IsBorelFixed() ? 1 : 0;
    }
}
