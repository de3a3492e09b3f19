using System.Net;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Cli.Tests;

/// <summary>Disks that are full, read-only or closed to the user. Each is mounted for the one process, in a namespace of its own.</summary>
[Collection(nameof(RealCluster))]
public sealed class DiskTests : ServerTest
{
    public static bool MayMount => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    private const string Why = "It mounts a small disk, which takes Linux and root.";

    [Fact(Skip = Why, SkipUnless = nameof(MayMount))]
    public async Task A_full_temporary_folder_gives_503_and_leaves_room_for_small_uploads()
    {
        var api = (await ServeAsync([], new() { ["TMPDIR"] = Folder.PathOf("disk") }, WithDisk("size=200k"))).Api;

        var large = api.Post("campaigns", Parts(TestCampaign.CopyTo(Folder.PathOf("large")).WithPoints(1000)));

        Assert.Contains("TMPDIR", await RefusalAsync(large, HttpStatusCode.ServiceUnavailable));
        var id = await api.SubmitAsync(TestCampaign.CopyTo(Folder.PathOf("small")).WithPoints(50));
        await api.DoneAsync(id);
        Assert.Contains("TMPDIR", await RefusalAsync(api.Get($"campaigns/{id}/results.json"), HttpStatusCode.ServiceUnavailable));
    }

    [Fact(Skip = Why, SkipUnless = nameof(MayMount))]
    public async Task A_silo_whose_disk_is_full_is_alive_but_not_ready_until_there_is_room()
    {
        var server = await ServeAsync(["--data", "disk/data"], program: WithDisk("size=40m"));
        var filler = $"/proc/{server.Process.Id}/cwd/disk/filler";

        Assert.Throws<IOException>(() => File.WriteAllBytes(filler, new byte[40 << 20]));

        await RefusalAsync(server.Api.Get("/healthz"), HttpStatusCode.ServiceUnavailable);
        Assert.Equal("alive", await server.Api.TextAsync("/livez"));
        File.Delete(filler);
        await server.Api.DoneAsync(await server.Api.SubmitAsync(TestCampaign.CopyTo(Folder.PathOf("campaign"))));
        await Eventually.True("the silo to be ready", async () => await server.Api.TryGetAsync("/healthz") is not null);
    }

    [Fact(Skip = Why, SkipUnless = nameof(MayMount))]
    public async Task A_read_only_store_is_called_so()
    {
        using var serve = new FanGridProcess(Folder.Root, ["serve", "--data", "disk"], program: WithDisk("ro"));

        Assert.Contains("Read-only", (await serve.EndAsync()).Exits(2).Errors);
    }

    [Fact(Skip = Why, SkipUnless = nameof(MayMount))]
    public async Task A_run_that_fills_the_disk_leaves_no_file()
    {
        var campaign = TestCampaign.CopyTo(Folder.PathOf("campaign")).WithPoints(100);
        using var run = new FanGridProcess(
            Folder.Root, ["run", campaign.CampaignPath, "--out", "disk"], program: WithDisk("size=64k", "\"$program\" \"$@\"; ls -A disk"));

        var outcome = await run.EndAsync();

        Assert.Contains("No space left", outcome.Errors);
        Assert.Equal("", outcome.Output);
    }

    [Fact(Skip = Why, SkipUnless = nameof(MayMount))]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public async Task A_backlog_skips_a_drives_own_folders_and_names_any_other_that_it_cannot_read()
    {
        Array.ForEach(["good", "$RECYCLE.BIN/deleted", "System Volume Information", "private"], name =>
            TestCampaign.CopyTo(Folder.PathOf("drive", name)));
        Array.ForEach(
            ["System Volume Information", "private"], name => File.SetUnixFileMode(Folder.PathOf("drive", name), UnixFileMode.None));

        // Without these two capabilities, root is held to a folder's permissions.
        using var run = new FanGridProcess(
            Folder.Root, ["--bounding-set=-dac_override,-dac_read_search", FanGridProcess.Program, "run", "drive"], program: "setpriv");
        var outcome = (await run.EndAsync()).Exits(1);

        Assert.StartsWith("2 campaigns: 1 reduced whole", outcome.Output);
        Assert.StartsWith("drive/private", outcome.Errors);
    }

    /// <summary>A program that mounts the folder <c>disk</c> and then runs FanGrid.</summary>
    private string WithDisk(string options, string command = "exec \"$program\" \"$@\"")
    {
        Directory.CreateDirectory(Folder.PathOf("disk"));
        var script = Folder.Write("with-disk", $"""
            #!/usr/bin/env -S unshare --mount sh -e
            mount -t tmpfs -o {options} none disk
            program='{FanGridProcess.Program}'
            set +e
            {command}

            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return script;
    }
}
