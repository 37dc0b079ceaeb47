using Tropical.Fields;

namespace Tropical.Exports;

/// <summary>Handles, rings and polynomials. tropical.h documents each call.</summary>
public static unsafe class PolynomialExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_release")]
    public static Status Release(nint handle)
    {
        bool released;
        return Call(&released, null, handle, &Body);
        static bool Body(nint handle, Request _) => Handles.Release(handle);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_live_handles")]
    public static Status LiveHandles(nuint* result)
    {
        return Call(result, null, 0, &Body);
        static nuint Body(int _, Request __) => (nuint)Handles.Count;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_ring_new")]
    public static Status RingNew(nint field, nint variables, nuint count, nint* result)
    {
        return Call(result, null, (field, variables, count), &Body);
        static nint Body((nint Field, nint Variables, nuint Count) given, Request _) =>
            Handles.Add(
                PolynomialRing.Create(
                    Text(given.Field, "the field"),
                    Texts(given.Variables, given.Count, "the variables")
                )
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_parse")]
    public static Status Parse(nint ring, nint text, NativeOptions* options, nint* result)
    {
        return Call(result, options, (ring, text), &Body);
        static nint Body((nint Ring, nint Text) given, Request request) =>
            Handles.Add(Handles.Ring(given.Ring).Parse(Text(given.Text, "the text"), request.Options));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_parse_each")]
    public static Status ParseEach(nint ring, nint texts, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (ring, texts, count), &Body);
        static nint Body((nint Ring, nint Texts, nuint Count) given, Request request) =>
            Handles.Add(Handles.Ring(given.Ring).Parse(Texts(given.Texts, given.Count, "the texts"), request.Options));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_parse_fractions")]
    public static Status ParseFractions(nint ring, nint text, NativeOptions* options, nint* result)
    {
        return Call(result, options, (ring, text), &Body);
        static nint Body((nint Ring, nint Text) given, Request request) =>
            Handles.Add(Handles.Ring(given.Ring).ParseFractions(Text(given.Text, "the text")));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_from_arrays")]
    public static Status FromArrays(nint ring, nint arrays, NativeOptions* options, nint* result)
    {
        return Call(result, options, (ring, arrays), &Body);
        static nint Body((nint Ring, nint Arrays) given, Request request) =>
            Handles.Add(Handles.Ring(given.Ring).FromArrays(NativeArrays.Read(given.Arrays, request.Job)));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_to_arrays")]
    public static Status ToArrays(nint list, NativeOptions* options, nint* result)
    {
        return Call(result, options, list, &Body);
        static nint Body(nint list, Request _) => NativeArrays.Write(Handles.List(list).ToArrays());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_count")]
    public static Status Count(nint list, nuint* result)
    {
        return Call(result, null, list, &Body);
        static nuint Body(nint list, Request _) => (nuint)Handles.List(list).Count;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_is_laurent")]
    public static Status IsLaurent(nint list, int* result)
    {
        return Call(result, null, list, &Body);
        static int Body(nint list, Request _) => Handles.List(list).IsLaurent ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_as_laurent")]
    public static Status AsLaurent(nint list, nint* result)
    {
        return Call(result, null, list, &Body);
        static nint Body(nint list, Request _) => Handles.Add(Handles.List(list).AsLaurent());
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_to_text")]
    public static Status ToText(nint list, nuint index, NativeOptions* options, nint* result)
    {
        return Call(result, options, (list, index), &Body);
        static nint Body((nint List, nuint Index) given, Request _) =>
            Export(Handles.List(given.List).Format(Index(given.Index), Notation.Text));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_to_latex")]
    public static Status ToLatex(nint list, nuint index, NativeOptions* options, nint* result)
    {
        return Call(result, options, (list, index), &Body);
        static nint Body((nint List, nuint Index) given, Request _) =>
            Export(Handles.List(given.List).Format(Index(given.Index), Notation.Latex));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_ring_field")]
    public static Status RingField(nint ring, nint* result)
    {
        return Call(result, null, ring, &Body);
        static nint Body(nint ring, Request _) => Export(Handles.Ring(ring).FieldName);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_ring_valuation")]
    public static Status RingValuation(nint ring, NativeOptions* options, nint* result)
    {
        return Call(result, options, ring, &Body);
        static nint Body(nint ring, Request request) =>
            Export(Handles.Ring(ring).DescribeValuation(request.Options.Valuation));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_weyl_ring_new")]
    public static Status WeylRingNew(nint field, nint variables, nuint count, int homogenized, nint* result)
    {
        return Call(result, null, (field, variables, count, homogenized), &Body);
        static nint Body((nint Field, nint Variables, nuint Count, int Homogenized) given, Request _) =>
            Handles.Add(
                PolynomialRing.CreateWeyl(
                    Text(given.Field, "the field"),
                    Texts(given.Variables, given.Count, "the variables"),
                    given.Homogenized != 0
                )
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_ring_of")]
    public static Status RingOf(nint list, nint* result)
    {
        return Call(result, null, list, &Body);
        static nint Body(nint list, Request _) => Handles.Add(Handles.List(list).Ring);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_ring_variables")]
    public static Status RingVariables(nint ring, nint* result)
    {
        return Call(result, null, ring, &Body);
        static nint Body(nint ring, Request _) => Export(string.Join(' ', Handles.Ring(ring).Variables));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_read")]
    public static Status Read(
        nint path,
        nint format,
        nint field,
        nint variables,
        nuint count,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (path, format, field, variables, count), &Body);
        static nint Body((nint Path, nint Format, nint Field, nint Variables, nuint Count) given, Request request) =>
            Handles.Add(
                SystemFile.Read(
                    Text(given.Path, "the path"),
                    OptionalText(given.Format, "the format"),
                    OptionalText(given.Field, "the field"),
                    given.Count == 0 ? null : Texts(given.Variables, given.Count, "the variables"),
                    request.Options
                )
            );
    }
}
