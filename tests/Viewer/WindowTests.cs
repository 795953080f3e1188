using System.Buffers.Binary;
using System.Diagnostics;
using Cityloom.Render;

namespace Cityloom.Tests;

/// <summary>
/// Drives the real window, on the display that CITYLOOM_TEST_DISPLAY names. It takes over the pointer, so that should be an Xvfb.
/// </summary>
public sealed class WindowTests : IDisposable
{
    /// <summary>The middle of the map, in a window of 1280 by 800 at the screen's corner.</summary>
    private const string MapMiddle = "621 392";

    private readonly string display = $"DISPLAY={Environment.GetEnvironmentVariable("CITYLOOM_TEST_DISPLAY")}";
    private readonly Scratch scratch = new();
    private Process viewer;
    private string window;

    public WindowTests()
    {
        Scratch.Require(display.Length > "DISPLAY=".Length, "an Xvfb display, named by CITYLOOM_TEST_DISPLAY");
        Array.ForEach(["xdotool", "xwd", "xclip"], Scratch.Require);
    }

    public void Dispose()
    {
        viewer?.Kill();
        viewer?.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_user_steps_clicks_sketches_and_saves()
    {
        var settings = new CitySettings { Diameter = 2000, Terrain = "flat", Core = "absolutistic" };
        var city = Cities.Make(settings);
        File.WriteAllBytes(scratch["town.city"], city.Bytes());
        Open("town.city");
        Scratch.WaitFor("the royal palace in the middle of the map", () => CountPixels(Colour.Of(city.Model["royal-palace"].Colour)) > 300);

        Do("key v");
        Scratch.WaitFor("the sky of the orbit view", () => CountPixels(OrbitRenderer.Sky) > 50_000);
        Do($"mousemove {MapMiddle} mousedown 1 mousemove_relative 0 100 mousemove_relative 0 100 mouseup 1");
        Scratch.WaitFor("the view to turn down to the ground", () => CountPixels(OrbitRenderer.Sky) < 50_000);
        Do("key v");

        Do("key Home shift+Right shift+Right shift+Right shift+Right Right Right Right Left");
        Scratch.WaitFor("step 7", () => Title().Contains("step 7 of"));
        Scratch.WaitFor("the winner's ring", () => CountPixels(Palette.Winner) > 200);
        Do("key ctrl+s");
        WaitForFile(settings with { Steps = 7 });

        // The site tool, 100 points east of the middle.
        Do($"key s mousemove {MapMiddle} mousemove_relative 100 0 click 1");
        Scratch.WaitFor("a finished city", () => !Title().Contains("step 7 of"));
        Do("key ctrl+shift+c");
        Scratch.WaitFor(
            "the command",
            () => scratch.Run("xclip", ["-o", "-selection", "clipboard"], display).Out.Contains("--terrain-seed 1 --center 40"));

        Do($"key b mousemove {MapMiddle} mousedown 1 mousemove_relative 60 40 mouseup 1");
        Scratch.WaitFor("the mark of an unsaved sketch", () => Title().StartsWith('•'));
        Do("key ctrl+q");
        Scratch.WaitFor("the question, which dims the window", () => CountPixels(Palette.Paper) < 100_000);
        Assert.False(viewer.HasExited);

        // Enter answers "Save".
        Do("key Return");
        Scratch.WaitFor("the window to close", () => viewer.HasExited);
        Assert.Equal((0, ""), (viewer.ExitCode, viewer.StandardError.ReadToEnd()));
        var saved = CityFile.Load(scratch["town.city"]).Settings;
        Assert.Equal(TerrainType.Hill, Assert.Single(saved.Sketch.Strokes).Ground);
        WaitForFile(saved);
    }

    [Fact]
    public void A_user_paints_honey_on_a_growing_town()
    {
        File.WriteAllBytes(scratch["town.city"], Cities.Make(Towns.Settings(diameter: 1000) with { Steps = 21 }).Bytes());
        Open("town.city");
        Do($"key t mousemove {MapMiddle} mousedown 1 mousemove_relative 60 40 mouseup 1");
        Scratch.WaitFor("the next year, unsaved", () => Title().StartsWith('•') && Title().Contains("step 22 of"));
        Do("key ctrl+s");
        Scratch.WaitFor("the file", () => !Title().StartsWith('•'));

        var saved = CityFile.Load(scratch["town.city"]).Settings;
        Assert.Equal(("honey-residential", 20), (saved.Steering.Single().Brush, saved.Steering.Single().Year));
        WaitForFile(saved);
    }

    [Fact]
    public void A_user_is_asked_before_stepping_puts_another_city_in_the_place_of_a_saved_one()
    {
        var city = Cities.Make(new CitySettings { Diameter = 1000, Terrain = "flat" });
        city.World.Destroy(city.World.Having<Building>()[0]);
        File.WriteAllBytes(scratch["town.city"], city.Bytes());
        Open("town.city");
        string finished = Title();

        Do("key Home");
        Scratch.WaitFor("the question, which dims the window", () => CountPixels(Palette.Paper) < 100_000);
        Do("key Return");
        Scratch.WaitFor("the question to go", () => CountPixels(Palette.Paper) > 100_000);
        Assert.Equal(finished, Title());

        Do("key Home");
        Scratch.WaitFor("the question again", () => CountPixels(Palette.Paper) < 100_000);
        Do("key Tab space");
        Scratch.WaitFor("step 1", () => Title().Contains("step 1 of"));
    }

    [Fact]
    public async Task With_too_old_an_opengl_it_says_so_and_points_to_generate()
    {
        Open("--diameter=1km", "MESA_GL_VERSION_OVERRIDE=2.1", "MESA_GLSL_VERSION_OVERRIDE=120", "MESA_GLES_VERSION_OVERRIDE=2.0");
        string line = await viewer.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Matches("needs OpenGL 3.3.*cityloom generate", line);
        Assert.False(viewer.HasExited);
    }

    private void Open(string argument, params string[] environment)
    {
        viewer = scratch.Start(
            "dotnet",
            [typeof(Cli.CommandLine).Assembly.Location, "view", argument],
            [display, "AVALONIA_GLOBAL_SCALE_FACTOR=1", .. environment]);
        Scratch.WaitFor("the window", () => (window = Do($"search --all --onlyvisible --pid {viewer.Id} --name step")) != "");
        Do($"windowmove {window} 0 0 windowfocus --sync {window}");
    }

    private string Do(string words) => scratch.Run("xdotool", words.Split(' '), display, "LC_ALL=C.UTF-8").Out.Trim();

    private string Title() => Do($"getwindowname {window}");

    private void WaitForFile(CitySettings settings)
    {
        byte[] expected = Cities.Make(settings).Bytes();
        Scratch.WaitFor("the file that generate would write", () => File.ReadAllBytes(scratch["town.city"]).SequenceEqual(expected));
    }

    /// <summary>Counts the screen's pixels that are very near a colour; hill shading shifts them a little.</summary>
    private int CountPixels(Colour colour)
    {
        scratch.Run("xwd", ["-root", "-silent", "-out", "screen.xwd"], display);
        byte[] dump = File.ReadAllBytes(scratch["screen.xwd"]);
        int start = BinaryPrimitives.ReadInt32BigEndian(dump) + 12 * BinaryPrimitives.ReadInt32BigEndian(dump.AsSpan(76));
        return dump[start..].Chunk(4).Count(
            pixel => Math.Abs(pixel[2] - colour.Red) + Math.Abs(pixel[1] - colour.Green) + Math.Abs(pixel[0] - colour.Blue) < 12);
    }
}
