using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Tropical.Execution;

/// <summary>A failed call to the system, in the system's own words.</summary>
internal sealed class SystemCallException(int number) : Exception(Marshal.GetPInvokeErrorMessage(number));

/// <summary>
/// The system's calls on files. .NET's own shorten link/../name as text, and so can reach another file than open does;
/// they also lock what they open, and cannot sync a folder.
/// </summary>
internal static unsafe partial class Posix
{
    public const int ReadOnly = 0;
    public const int WriteOnly = 0x1;
    public const int Append = 0x400;
    public const int CreateNew = 0x40 | 0x80;

    private const string Library = "libc.so.6";
    private const int CloseOnExec = 0x80000;
    private const int NoSuchFile = 2;
    private const int NoSuchProcess = 3;
    private const int Interrupted = 4;
    private const int WorkingFolder = -100;
    private const int LongestPath = 4096;

    public static SafeFileHandle Open(string path, int flags, uint mode = 0) =>
        new((nint)Checked(() => OpenAt(WorkingFolder, path, flags | CloseOnExec, mode)), ownsHandle: true);

    /// <summary>Of the file that the path leads to, or null if there is none.</summary>
    public static FileStatus? Status(string path)
    {
        const uint BasicFields = 0x7FF;
        return Statx(WorkingFolder, path, 0, BasicFields, out var status) == 0 ? status
            : Marshal.GetLastPInvokeError() == NoSuchFile ? null
            : throw new SystemCallException(Marshal.GetLastPInvokeError());
    }

    /// <summary>Null unless the path names a symbolic link.</summary>
    public static string? LinkTarget(string path)
    {
        byte* target = stackalloc byte[LongestPath];
        return ReadLink(path, target, LongestPath) is > 0 and var length
            ? Marshal.PtrToStringUTF8((nint)target, (int)length)
            : null;
    }

    /// <summary>The number of bytes read, which is 0 at the end.</summary>
    public static int Read(SafeFileHandle file, byte[] buffer) =>
        (int)Checked(() => ReadSome(Number(file), buffer, buffer.Length));

    public static void Write(SafeFileHandle file, ReadOnlyMemory<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[(int)Checked(() => WriteSome(Number(file), bytes.Span, bytes.Length))..];
        }
    }

    public static void Sync(SafeFileHandle file) => Checked(() => FileSync(Number(file)));

    public static void Rename(string from, string to) => Checked(() => RenameFile(from, to));

    public static void RequireWritable(string path) => Checked(() => Access(path, 2));

    public static bool IsRunning(int process) => Signal(process, 0) == 0 || Marshal.GetLastPInvokeError() != NoSuchProcess;

    /// <summary>.NET's own would be the parent's in a forked child.</summary>
    [LibraryImport(Library, EntryPoint = "getpid")]
    public static partial int ProcessId();

    /// <summary>As far as the file system and the user's rights allow.</summary>
    public static void TakePermissions(SafeFileHandle file, FileStatus from)
    {
        const uint Unchanged = uint.MaxValue;
        _ = ChangeOwner(Number(file), Unchanged, from.Group);
        _ = ChangeOwner(Number(file), from.Owner, Unchanged);
        _ = ChangeMode(Number(file), from.Permissions);
    }

    public static void TryDelete(string path) => _ = Unlink(path);

    private static int Number(SafeFileHandle file) => (int)file.DangerousGetHandle();

    private static long Checked(Func<long> call)
    {
        while (true)
        {
            long result = call();
            int error = Marshal.GetLastPInvokeError();
            if (result >= 0 || error != Interrupted)
            {
                return result >= 0 ? result : throw new SystemCallException(error);
            }

            Job.PollCurrent();
        }
    }

    [LibraryImport(Library, EntryPoint = "openat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenAt(int folder, string path, int flags, uint mode);

    [LibraryImport(Library, EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out FileStatus status);

    [LibraryImport(Library, EntryPoint = "readlink", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint ReadLink(string path, byte* target, nint size);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadSome(int file, Span<byte> buffer, nint size);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int file, ReadOnlySpan<byte> buffer, nint size);

    [LibraryImport(Library, EntryPoint = "fsync", SetLastError = true)]
    private static partial int FileSync(int file);

    [LibraryImport(Library, EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameFile(string from, string to);

    [LibraryImport(Library, EntryPoint = "access", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport(Library, EntryPoint = "unlink", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Unlink(string path);

    [LibraryImport(Library, EntryPoint = "kill", SetLastError = true)]
    private static partial int Signal(int process, int signal);

    [LibraryImport(Library, EntryPoint = "fchown")]
    private static partial int ChangeOwner(int file, uint owner, uint group);

    [LibraryImport(Library, EntryPoint = "fchmod")]
    private static partial int ChangeMode(int file, uint mode);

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

        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(136)]
        public readonly ulong Device;

        public uint Permissions => mode & 0x1FFu;

        public bool IsRegular => (mode & 0xF000) == 0x8000;

        public bool IsFolder => (mode & 0xF000) == 0x4000;
    }
}
