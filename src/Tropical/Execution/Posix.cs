using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Tropical.Execution;

/// <summary>
/// The few calls on files that .NET lacks. Its own shorten link/../name as text, and so can reach another file than the
/// system does. They also lock what they open, and can neither open a folder nor keep an owner.
/// </summary>
internal static partial class Posix
{
    public const int ReadOnly = 0;
    public const int WriteOnly = 0x1;
    public const int Append = 0x400;
    public const int CreateNew = 0x40 | 0x80;

    private const string Library = "libc.so.6";
    private const int CloseOnExec = 0x80000;
    private const int NoSuchFile = 2;
    private const int Interrupted = 4;
    private const int WorkingFolder = -100;

    public static SafeFileHandle Open(string path, int flags, UnixFileMode mode = 0)
    {
        int file;
        while (
            (file = OpenAt(WorkingFolder, path, flags | CloseOnExec, (uint)mode)) < 0
            && Marshal.GetLastPInvokeError() == Interrupted
        )
        {
            Job.PollCurrent();
        }
        return file < 0 ? throw LastError() : new(file, ownsHandle: true);
    }

    /// <summary>That of the file to which a path leads, or null if there is none.</summary>
    public static FileStatus? Status(string path) =>
        Statx(WorkingFolder, path, 0, fields: 0x7FF, out var status) == 0 ? status
        : Marshal.GetLastPInvokeError() == NoSuchFile ? null
        : throw LastError();

    /// <summary>An existing path without links.</summary>
    public static string RealPath(string path) => Resolve(path, 0) ?? throw LastError();

    /// <summary>Takes over the owner and the mode, as far as the file system and the user's rights allow.</summary>
    public static void TakePermissions(SafeFileHandle file, FileStatus from)
    {
        const uint Unchanged = uint.MaxValue;
        _ = ChangeOwner(file, Unchanged, from.Group);
        _ = ChangeOwner(file, from.Owner, Unchanged);
        _ = ChangeMode(file, (uint)from.Permissions);
    }

    private static IOException LastError() => new(Marshal.GetLastPInvokeErrorMessage());

    [LibraryImport(Library, EntryPoint = "openat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenAt(int folder, string path, int flags, uint mode);

    [LibraryImport(Library, EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out FileStatus status);

    [LibraryImport(Library, EntryPoint = "realpath", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? Resolve(string path, nint buffer);

    [LibraryImport(Library, EntryPoint = "fchown")]
    private static partial int ChangeOwner(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Library, EntryPoint = "fchmod")]
    private static partial int ChangeMode(SafeFileHandle file, uint mode);

    /// <summary>Linux's struct statx, which has one layout on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal readonly struct FileStatus
    {
        [FieldOffset(20)]
        public readonly uint Owner;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(28)]
        private readonly ushort mode;

        public UnixFileMode Permissions => (UnixFileMode)(mode & 0x1FF);

        public bool IsRegular => (mode & 0xF000) == 0x8000;

        public bool IsFolder => (mode & 0xF000) == 0x4000;
    }
}
