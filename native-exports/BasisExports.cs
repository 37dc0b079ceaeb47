namespace Tropical.Exports;

/// <summary>Bases and their quotients. tropical.h documents each call.</summary>
public static unsafe class BasisExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_groebner_basis")]
    public static Status GroebnerBasis(nint generators, NativeOptions* options, nint* result)
    {
        return Call(result, options, generators, &Body);
        static nint Body(nint generators, Request request) =>
            Handles.Add(Handles.List(generators).GroebnerBasis(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_leading_monomials")]
    public static Status LeadingMonomials(nint generators, NativeOptions* options, nint* result)
    {
        return Call(result, options, generators, &Body);
        static nint Body(nint generators, Request request) =>
            Handles.Add(Handles.List(generators).LeadingMonomials(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_is_groebner_basis")]
    public static Status IsGroebnerBasis(nint list, NativeOptions* options, int* result)
    {
        return Call(result, options, list, &Body);
        static int Body(nint list, Request request) =>
            Handles.List(list).IsGroebnerBasis(request.Options, request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_restore")]
    public static Status BasisRestore(
        nint elements,
        nint generators,
        int complete,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (elements, generators, complete), &Body);
        static nint Body((nint Elements, nint Generators, int Complete) given, Request request) =>
            Handles.Add(
                Handles
                    .List(given.Elements)
                    .RestoreBasis(Handles.List(given.Generators), request.Options, given.Complete != 0)
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_elements")]
    public static Status BasisElements(nint basis, nint* result)
    {
        return Call(result, null, basis, &Body);
        static nint Body(nint basis, Request _) => Handles.Add(Handles.Basis(basis).Elements);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_generators")]
    public static Status BasisGenerators(nint basis, nint* result)
    {
        return Call(result, null, basis, &Body);
        static nint Body(nint basis, Request _) => Handles.Add(Handles.Basis(basis).Generators);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_leading_monomials")]
    public static Status BasisLeadingMonomials(nint basis, nint* result)
    {
        return Call(result, null, basis, &Body);
        static nint Body(nint basis, Request _) => Handles.Add(Handles.Basis(basis).LeadingMonomials);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_stats")]
    public static Status BasisStats(nint basis, nint* result)
    {
        return Call(result, null, basis, &Body);
        static nint Body(nint basis, Request _) => Export(Handles.Basis(basis).Statistics.ToJson());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_dimension")]
    public static Status BasisDimension(nint basis, NativeOptions* options, int* result)
    {
        return Call(result, options, basis, &Body);
        static int Body(nint basis, Request _) => Handles.Basis(basis).Dimension;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_degree")]
    public static Status BasisDegree(nint basis, NativeOptions* options, nint* result)
    {
        return Call(result, options, basis, &Body);
        static nint Body(nint basis, Request _) => Export(Handles.Basis(basis).Degree.ToString());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_standard_monomials")]
    public static Status BasisStandardMonomials(nint basis, NativeOptions* options, nint* result)
    {
        return Call(result, options, basis, &Body);
        static nint Body(nint basis, Request request) =>
            Handles.Add(Handles.Basis(basis).StandardMonomials(request.Options.DegreeBound));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_normal_forms")]
    public static Status BasisNormalForms(nint basis, nint list, NativeOptions* options, nint* result)
    {
        return Call(result, options, (basis, list), &Body);
        static nint Body((nint Basis, nint List) given, Request request) =>
            Handles.Add(Handles.Basis(given.Basis).NormalForms(Handles.List(given.List), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_contains")]
    public static Status BasisContains(nint basis, nint list, NativeOptions* options, int* result)
    {
        return Call(result, options, (basis, list), &Body);
        static int Body((nint Basis, nint List) given, Request request) =>
            Handles.Basis(given.Basis).Contains(Handles.List(given.List), request.Job).All(member => member) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_basis_add_generators")]
    public static Status BasisAddGenerators(nint basis, nint list, NativeOptions* options, nint* result)
    {
        return Call(result, options, (basis, list), &Body);
        static nint Body((nint Basis, nint List) given, Request request) =>
            Handles.Add(Handles.Basis(given.Basis).AddGenerators(Handles.List(given.List), request.Job));
    }
}
