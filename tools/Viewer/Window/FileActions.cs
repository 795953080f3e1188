using Avalonia.Controls;
using Avalonia.Input.Platform;
using Avalonia.Platform.Storage;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Opening, saving, exporting and copying, with the questions that each needs to ask.</summary>
internal sealed class FileActions(
    TopLevel window, Session session, Sketchpad sketchpad, SteeringPad steering, MapView map, Dialogs dialogs, ViewerStart start)
{
    private static readonly (string Name, string Extension) CityKind = ("Cityloom city", "city");

    private static readonly (string Name, string Extension)[] ExportKinds =
        [
            ("Map, as a picture", "png"),
            ("Map, as a drawing", "svg"),
            ("GIS data, in degrees", "geojson"),
            ("GIS data, in metres", "gpkg"),
            ("3D model", "glb"),
            ("OpenStreetMap data, for traffic simulators", "osm"),
            ("Why each district went where it did", "csv"),
        ];

    public async Task Open()
    {
        if (await MayDiscardSketch() && await PickToOpen("Open a city", CityKind.Name, "city", "geojson") is { } path)
            await Open(path);
    }

    public async Task Open(string path)
    {
        if (!await session.Open(path))
            return;
        sketchpad.Reset();
        steering.Reset();
    }

    public async Task<bool> Save() => session.Path is { } path ? await session.Save(path) : await SaveAs();

    public async Task<bool> SaveAs() => await PickToSave("Save the city", CityKind) is { } path && await session.Save(path);

    public async Task Export()
    {
        var choices = ExportKinds.Select(
            kind => new RadioButton { Content = $"{kind.Name} (.{kind.Extension})", IsChecked = kind == ExportKinds[0] }).ToList();
        if (await dialogs.Ask("Export the city as it is shown", Column(0, choices), "Cancel", "Export…") != "Export…")
            return;
        if (await PickToSave("Export", ExportKinds[choices.FindIndex(choice => choice.IsChecked == true)]) is { } path)
            await session.Write(path, start.WriterFor(path, session.Theme));
    }

    public async Task Screenshot()
    {
        if (await map.Capture() is { } picture && await PickToSave("Save the screenshot", ("Picture", "png")) is { } path)
            await session.Write(path, (_, stream) => MapFile.WritePng(picture, stream));
    }

    public async Task CopyCommand()
    {
        if (session.Shown is not { } shown || window.Clipboard is not { } clipboard)
            return;
        string command = CommandText.For(shown.SettingsToHere, powerShell: OperatingSystem.IsWindows());
        await clipboard.SetTextAsync(command);
        session.Tell(shown.DiffersFromRerun ? $"Copied, but it makes another city than this saved one: {command}" : $"Copied: {command}");
    }

    public async Task OpenHistory()
    {
        if (await PickToOpen("Open a history", "JSON", "json") is { } path)
            await session.Make(SettingChanges.WithHistory(
                SettingChanges.WithMethod(session.Settings, Systems.HistoryMethod.Name, session.Extensions), path));
    }

    public async Task OpenHeightMap()
    {
        string[] kinds = ["tif", "tiff", "asc", "hgt", "png", "jpg", "jpeg", "raw", "r8", "r16", "r32"];
        if (await PickToOpen("Open a height map", "Heights, or a sketch", kinds) is not { } path)
            return;
        (string Setting, string Label, TextBox Box)[] fields =
        [
            ("sea-level", "Water up to this height, in metres", new() { PlaceholderText = "0" }),
            ("cell-size", "Width of a pixel, in metres", new() { PlaceholderText = "from the file" }),
            ("height-range", "Heights of black and white", new() { PlaceholderText = "if grey, as 0,300" }),
            ("height-unit", "Unit of heights: m, ft, cm", new() { PlaceholderText = "from the file" }),
            ("water", "Water: a file, traced or none", new() { PlaceholderText = "by its level" }),
        ];
        var form = Column(8, fields.Select(field => Columns("230,130", Text(field.Label), field.Box)));
        var settings = SettingChanges.OnTerrain(session.Settings, path) with { Origin = null };

        // A file that needs more says so, and the form comes back with what was typed.
        while (await dialogs.Ask(Path.GetFileName(path), form, "Cancel", "Build here") == "Build here")
        {
            var before = session.Shown;
            try
            {
                await session.Make(
                    fields.Aggregate(settings, (sofar, one) => SettingText.With(sofar, one.Setting, one.Box.Text, one.Label)));
            }
            catch (InputException mistyped)
            {
                session.Fail(mistyped);
            }

            if (session.Shown != before)
                return;
            (form.Parent as Panel)?.Children.Remove(form);
        }
    }

    /// <summary>Asks what to do with a sketch that has not been saved; false if the user would rather stay.</summary>
    public async Task<bool> MayDiscardSketch() => !session.HasUnsavedSketch
        || await dialogs.Ask(
            "Save your sketch?", Text("What you painted is in no file yet."), "Discard it", "Cancel", "Save") switch
        {
            "Discard it" => true,
            "Save" => await Save(),
            _ => false,
        };

    private async Task<string?> PickToOpen(string title, string kind, params string[] extensions)
    {
        var type = new FilePickerFileType(kind)
        {
            Patterns = [.. extensions.SelectMany(extension => new[] { $"*.{extension}", $"*.{extension.ToUpperInvariant()}" })],
        };
        var files = await window.StorageProvider.OpenFilePickerAsync(
            new FilePickerOpenOptions
            {
                Title = title,
                FileTypeFilter = [type, FilePickerFileTypes.All],
                SuggestedStartLocation = await StartFolder(),
            });
        return files.Count > 0 ? files[0].TryGetLocalPath() : null;
    }

    private async Task<string?> PickToSave(string title, (string Name, string Extension) kind)
    {
        if (session.Shown is not { } shown)
            return null;
        string stem = string.Concat(shown.Map.Name.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        var file = await window.StorageProvider.SaveFilePickerAsync(new FilePickerSaveOptions
        {
            Title = title,
            SuggestedFileName = $"{(stem == "" ? "city" : stem)}.{kind.Extension}",
            SuggestedStartLocation = await StartFolder(),
            DefaultExtension = kind.Extension,
            FileTypeChoices = [new FilePickerFileType(kind.Name) { Patterns = [$"*.{kind.Extension}"] }],
            ShowOverwritePrompt = true,
        });
        if (file?.TryGetLocalPath() is not { } path || path.EndsWith($".{kind.Extension}", StringComparison.OrdinalIgnoreCase))
            return file?.TryGetLocalPath();

        // The picker asked about overwriting the name as typed, not this one.
        return File.Exists(path += $".{kind.Extension}")
            ? throw new InputException($"{path} exists. To replace it, choose it by its full name.")
            : path;
    }

    private Task<IStorageFolder?> StartFolder() =>
        window.StorageProvider.TryGetFolderFromPathAsync(Path.GetDirectoryName(Path.GetFullPath(session.Path ?? "city"))!);
}
