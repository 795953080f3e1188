using Avalonia.Input;

namespace Cityloom.Viewer;

/// <summary>Something that the user can ask for, by a button or by a key.</summary>
/// <param name="Name">What it does.</param>
/// <param name="Keys">Its key, as it is shown.</param>
/// <param name="Gestures">Its keys, as <see cref="KeyGesture.Parse"/> reads them, with spaces between.</param>
/// <param name="Icon">Its icon, if it has a button.</param>
/// <param name="Run">Does it.</param>
internal sealed record Command(string Name, string Keys, string Gestures, string? Icon, Action Run)
{
    /// <summary>The Command key of a Mac counts as Ctrl.</summary>
    public bool Matches(Key key, KeyModifiers held)
    {
        if (held.HasFlag(KeyModifiers.Meta))
            held = (held & ~KeyModifiers.Meta) | KeyModifiers.Control;
        return Gestures.Split(' ').Select(KeyGesture.Parse).Any(gesture => gesture.Key == key && gesture.KeyModifiers == held);
    }
}

/// <summary>Every command. The buttons, the keys and the list of keys all come from here.</summary>
internal sealed class Commands
{
    private const double TurnStep = Math.PI / 12;

    private int digit;

    public Commands(
        Session session, Player player, Sketchpad sketchpad, SteeringPad steering, MapView map, FileActions files, Dialogs dialogs,
        Action close)
    {
        Action Go(Func<Timeline, int, int> target) => () =>
        {
            player.Pause();
            if (session.Shown is { } shown)
                _ = session.Seek(target(shown.Timeline, session.WantedStep));
        };

        Play = new("Play or pause", "Space", "Space", Icons.Play, player.Toggle);
        Backwards =
        [
            new("To the start", "Home", "Home", Icons.Start, Go((_, _) => 1)),
            new(
                "Back one stage",
                "Shift+←",
                "Shift+Left PageUp",
                Icons.StageBack,
                Go((timeline, step) => timeline.EndOfPreviousStage(step))),
            new("Back one district or year", "←", "Left", Icons.Back, Go((_, step) => step - 1)),
        ];
        Forwards =
        [
            new("Forward one district or year", "→", "Right", Icons.Forward, Go((_, step) => step + 1)),
            new(
                "Forward one stage",
                "Shift+→",
                "Shift+Right PageDown",
                Icons.StageForward,
                Go((timeline, step) => timeline.EndOfNextStage(step))),
            new("To the end", "End", "End", Icons.End, Go((timeline, _) => timeline.Steps)),
        ];
        Zoom =
        [
            new("Zoom in", "+", "OemPlus Shift+OemPlus Add", Icons.Plus, () => map.Zoom(1.5)),
            new("Zoom out", "−", "OemMinus Subtract", Icons.Minus, () => map.Zoom(1 / 1.5)),
            new("Fit the map", "F", "F", Icons.Fit, map.Fit),
        ];
        Orbit = new("View in 3D, or from above", "V", "V", Icons.Cube, map.ToggleOrbit);
        Command[] turns =
        [
            new("In 3D, turn left", "A", "A", null, () => map.Turn(TurnStep, 0)),
            new("In 3D, turn right", "D", "D", null, () => map.Turn(-TurnStep, 0)),
            new("In 3D, look up", "W", "W", null, () => map.Turn(0, TurnStep / 2)),
            new("In 3D, look down", "X", "X", null, () => map.Turn(0, -TurnStep / 2)),
        ];
        Tools =
        [
            new("Inspect", "I", "I", Icons.Pointer, () => map.Tool = Tool.Inspect),
            new("Choose the site", "S", "S", Icons.Pin, () => map.Tool = Tool.Site),
            new("Sketch terrain", "B", "B", Icons.Brush, () => map.Tool = Tool.Brush),
            new("Steer growth", "T", "T", Icons.Steer, () => map.Tool = Tool.Steer),
        ];
        Undo = new("Undo a stroke", "Ctrl+Z", "Ctrl+Z", Icons.Undo, () => _ = map.Tool == Tool.Steer ? steering.Undo() : sketchpad.Undo());
        Redo = new("Redo a stroke", "Ctrl+Y", "Ctrl+Y Ctrl+Shift+Z", Icons.Redo, () =>
            _ = map.Tool == Tool.Steer ? steering.Redo() : sketchpad.Redo());
        Gallery = new("Other seeds", "G", "G", Icons.Gallery, Begin(() => GalleryDialog.Show(session, dialogs)));
        Open = new("Open a city", "Ctrl+O", "Ctrl+O", Icons.Open, Begin(files.Open));
        Save = new("Save", "Ctrl+S", "Ctrl+S", Icons.Save, Begin(files.Save));
        SaveAs = new("Save as", "Ctrl+Shift+S", "Ctrl+Shift+S", null, Begin(files.SaveAs));
        Export = new("Export", "Ctrl+E", "Ctrl+E", Icons.Export, Begin(files.Export));
        OpenHeightMap = new("Open a height map", "Ctrl+H", "Ctrl+H", Icons.Open, Begin(files.OpenHeightMap));
        OpenHistory = new("Open a history", "Ctrl+Shift+H", "Ctrl+Shift+H", Icons.Open, Begin(files.OpenHistory));
        Screenshot = new("Take a screenshot of the map", "F12", "F12", Icons.Camera, Begin(files.Screenshot));
        CopyCommand = new(
            "Copy the command that makes this city", "Ctrl+Shift+C", "Ctrl+Shift+C", Icons.Terminal, Begin(files.CopyCommand));
        Help = new("List the keys", "F1", "F1", Icons.Keys, Begin(() => dialogs.ShowKeys(Groups!)));

        Command slower = new("Play slower", "↓", "Down", null, () => player.RateIndex--), faster = new(
            "Play faster", "↑", "Up", null, () => player.RateIndex++);
        Command cancel = new("Cancel, or clear the selection", "Esc", "Escape", null, () =>
        {
            if (session.IsBusy)
                session.Cancel();
            else
                _ = session.Inspect(null);
            player.Pause();
        });
        Command toStage = new(
            "To a stage",
            "1 to 9, 0",
            "D1 D2 D3 D4 D5 D6 D7 D8 D9 D0",
            null,
            Go((timeline, _) => timeline.Stages[Math.Min(digit, timeline.Stages.Count) - 1].LastStep));
        Command quit = new("Close", "Ctrl+Q", "Ctrl+Q", null, close);
        Groups =
        [
            ("Steps", [Play, faster, slower, .. Forwards, .. Backwards.Reverse(), toStage]),
            ("Map", [.. Tools, .. Zoom, Orbit, .. turns, Undo, Redo, cancel]),
            ("City", [Gallery, Open, Save, SaveAs, Export, OpenHeightMap, OpenHistory, Screenshot, CopyCommand, Help, quit]),
        ];
    }

    public IReadOnlyList<(string Heading, Command[] Commands)> Groups { get; }

    public Command[] Backwards { get; }

    public Command[] Forwards { get; }

    public Command[] Zoom { get; }

    /// <summary>In the order of <see cref="Tool"/>.</summary>
    public Command[] Tools { get; }

    public Command Play { get; }

    public Command Orbit { get; }

    public Command Undo { get; }

    public Command Redo { get; }

    public Command Gallery { get; }

    public Command Open { get; }

    public Command Save { get; }

    public Command SaveAs { get; }

    public Command Export { get; }

    public Command OpenHeightMap { get; }

    public Command OpenHistory { get; }

    public Command Screenshot { get; }

    public Command CopyCommand { get; }

    public Command Help { get; }

    /// <summary>Runs the command for a key, if there is one.</summary>
    public bool Handle(Key key, KeyModifiers held)
    {
        digit = key == Key.D0 ? 10 : key - Key.D0;
        var command = Groups.SelectMany(group => group.Commands).FirstOrDefault(command => command.Matches(key, held));
        command?.Run();
        return command is not null;
    }

    /// <summary>Awaited, so that a failure reaches the window's handler and is shown.</summary>
    private static Action Begin(Func<Task> work) => async () => await work();
}
