using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Media.Imaging;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Small maps of the same settings with other seeds, to pick one from. They appear one by one as they are made.</summary>
internal static class GalleryDialog
{
    private const int Seeds = 8;
    private const double Points = 220;

    public static async Task Show(Session session, Dialogs dialogs)
    {
        if (session.Shown?.Recipe is not { } recipe)
            return;
        double scaling = TopLevel.GetTopLevel(dialogs)!.RenderScaling;
        for (long first = unchecked(recipe.Settings.Seed + 1); ; first = unchecked(first + Seeds))
        {
            using var closed = new CancellationTokenSource();
            var grid = new UniformGrid { Columns = Seeds / 2, ColumnSpacing = 6, RowSpacing = 6 };
            var filling = Fill(grid, recipe, first, scaling, Pick, closed.Token);
            string? choice = await dialogs.Ask("The same choices, with other seeds", grid, "More", "Keep this city");
            await closed.CancelAsync();
            if (choice != "More")
                return;
            await filling;
        }

        void Pick(long seed)
        {
            dialogs.Close(null);
            _ = session.Make(session.Settings with { Seed = seed });
        }
    }

    /// <summary>The city's name, and its map as PNG.</summary>
    public static (string Name, byte[] Png) Thumbnail(Recipe recipe, long seed, double scaling, CancellationToken cancellation)
    {
        var other = Recipe.For(recipe.Settings with { Seed = seed }, recipe, recipe.Extensions) with { Threads = recipe.Threads };
        var city = other.Start().Run(cancellation);
        using var png = new MemoryStream();
        MapFile.WriteThumbnail(CityMap.Of(city).Scene, png, 2 * Points, scaling / 2);
        return (city.Name, png.ToArray());
    }

    private static async Task Fill(Panel grid, Recipe recipe, long first, double scaling, Action<long> pick, CancellationToken closed)
    {
        var cells = Enumerable.Range(0, Seeds).Select(offset =>
        {
            long seed = unchecked(first + offset);
            var frame = new Border
            {
                Width = Points,
                Height = Points,
                Background = Well,
                CornerRadius = new CornerRadius(4),
                ClipToBounds = true,
            };
            var (name, button) = (Text("Waiting…"), Button("", () => pick(seed)));
            (name.MaxLines, name.MaxWidth) = (1, Points / 1.5);
            button.Content = Column(6, frame, Columns("*,Auto", name, Note(Invariant($"seed {seed}"))));
            button.Padding = new Thickness(6);
            button.Classes.Add("quiet");
            grid.Children.Add(button);
            return (seed, frame, name);
        }).ToList();

        foreach (var (seed, frame, name) in cells)
        {
            try
            {
                name.Text = "Making…";
                (name.Text, byte[] png) = await Task.Run(() => Thumbnail(recipe, seed, scaling, closed), closed);
                frame.Child = new Image { Source = new Bitmap(new MemoryStream(png)) };
            }
            catch (InputException error)
            {
                name.Text = "No city";
                frame.Child = Note(error.Message);
                frame.Padding = new Thickness(16);
            }
            catch (OperationCanceledException)
            {
                return;
            }
        }
    }
}
