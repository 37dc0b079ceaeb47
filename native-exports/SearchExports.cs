namespace Tropical.Exports;

/// <summary>A search for a complex, step by step. tropical.h documents each call.</summary>
public static unsafe class SearchExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_search_variety")]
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
            return Handles.Add(list.TropicalVariety(request.Options, group, given.AssumePrime != 0, request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_groebner_complex")]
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
            return Handles.Add(list.GroebnerComplex(request.Options, group, request.Job));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_prevariety")]
    public static Status Prevariety(
        nint terms,
        nint symmetries,
        nuint count,
        nint within,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (terms, symmetries, count, within), &Body);

        static nint Body((nint Terms, nint Symmetries, nuint Count, nint Within) given, Request request)
        {
            var polynomials = NativeTable.ReadTerms(given.Terms, request.Options);
            var group = NativeSymmetry.Read(given.Symmetries, given.Count, polynomials.Variables);
            return Handles.Add(
                polynomials.Prevariety(group, given.Within == 0 ? null : Handles.Complex(given.Within), request.Job)
            );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_advance")]
    public static Status Advance(nint search, double seconds, NativeOptions* options, int* result)
    {
        return Call(result, options, (search, seconds), &Body);
        static int Body((nint Search, double Seconds) given, Request request) =>
            !(given.Seconds >= 0) ? throw new InputException("The seconds of a step must not be negative.")
            : Handles.Search(given.Search).Advance(given.Seconds, request.Job) ? 1
            : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_take")]
    public static Status Take(nint search, nuint most, nuint shares, NativeOptions* options, nint* result) =>
        Call(result, options, (search, 0, most, shares), &Batch);

    [UnmanagedCallersOnly(EntryPoint = "managed_search_take_for")]
    public static Status TakeFor(
        nint search,
        int worker,
        nuint most,
        nuint shares,
        NativeOptions* options,
        nint* result
    ) => Call(result, options, (search, worker, most, shares), &Batch);

    [UnmanagedCallersOnly(EntryPoint = "managed_search_expand")]
    public static Status Expand(nint search, nint batch, NativeOptions* options, nint* result)
    {
        return Call(result, options, (search, batch), &Body);
        static nint Body((nint Search, nint Batch) given, Request request) =>
            Export(Handles.Search(given.Search).Expand(Text(given.Batch, "the batch"), request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_merge")]
    public static Status Merge(nint search, nint answer, NativeOptions* options)
    {
        bool unused;
        return Call(&unused, options, (search, 0, answer), &Merged);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_merge_from")]
    public static Status MergeFrom(nint search, int worker, nint answer, NativeOptions* options)
    {
        bool unused;
        return Call(&unused, options, (search, worker, answer), &Merged);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_save")]
    public static Status Save(nint search, nint path, NativeOptions* options)
    {
        bool unused;
        return Call(&unused, options, (search, path), &Body);
        static bool Body((nint Search, nint Path) given, Request request)
        {
            Handles.Search(given.Search).Save(Text(given.Path, "the path"), request.Job);
            return true;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_resume")]
    public static Status Resume(nint search, nint path, NativeOptions* options, int* result)
    {
        return Call(result, options, (search, path), &Body);
        static int Body((nint Search, nint Path) given, Request request) =>
            Handles.Search(given.Search).Resume(Text(given.Path, "the path"), request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_poll")]
    public static Status Poll(nint search, NativeOptions* options)
    {
        bool unused;
        return Call(&unused, options, search, &Body);
        static bool Body(nint search, Request request)
        {
            Handles.Search(search).Poll(request.Job);
            return true;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_count")]
    public static Status Count(nint search, nuint* result)
    {
        return Call(result, null, search, &Body);
        static nuint Body(nint search, Request request) => (nuint)Handles.Search(search).OrbitCount;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_complex")]
    public static Status Complex(nint search, NativeOptions* options, nint* result)
    {
        return Call(result, options, search, &Body);
        static nint Body(nint search, Request request) => Handles.Add(Handles.Search(search).Complex(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_search_finish")]
    public static Status Finish(nint search, NativeOptions* options, nint* result)
    {
        return Call(result, options, search, &Body);
        static nint Body(nint search, Request request) =>
            NativeComplex.Write(Handles.Search(search).Finish(request.Job));
    }

    private static nint Batch((nint Search, int Worker, nuint Most, nuint Shares) given, Request request)
    {
        var search = Handles.Search(given.Search);
        string? batch = search.TakeFor(given.Worker, Index(given.Most), Index(given.Shares), request.Job);
        return batch is null ? 0 : Export(batch);
    }

    private static bool Merged((nint Search, int Worker, nint Answer) given, Request request)
    {
        Handles.Search(given.Search).MergeFrom(given.Worker, Text(given.Answer, "the answer"), request.Job);
        return true;
    }
}
