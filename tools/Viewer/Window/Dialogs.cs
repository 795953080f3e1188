using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Threading;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Shows one dialog at a time, over the whole window.</summary>
internal sealed class Dialogs : Border
{
    private TaskCompletionSource<string?>? answer;

    public Dialogs() => (Background, IsVisible) = (Palette.Ink.WithOpacity(0.45).ToBrush(), false);

    /// <summary>Gives the button that was chosen, or null for Escape. The last button is the usual choice, and has the keyboard.</summary>
    public Task<string?> Ask(string title, Control content, params string[] buttons)
    {
        Close(null);
        Button[] choices = [.. buttons.Select(label => Button(label, () => Close(label), accent: label == buttons[^1]))];
        choices[^1].IsDefault = true;
        var card = Card(Column(16, Text(title, 18, bold: true), content, Row(8, choices).AtRight()), padding: 24);
        card.HorizontalAlignment = HorizontalAlignment.Center;
        card.VerticalAlignment = VerticalAlignment.Center;
        card.BoxShadow = BoxShadows.Parse("0 8 32 0 #40000000");
        KeyboardNavigation.SetTabNavigation(card, KeyboardNavigationMode.Cycle);
        Child = new Viewbox { Child = card, StretchDirection = StretchDirection.DownOnly, Margin = new Thickness(16) };
        IsVisible = true;
        Dispatcher.UIThread.Post(() => choices[^1].Focus(), DispatcherPriority.Loaded);
        return (answer = new TaskCompletionSource<string?>()).Task;
    }

    public void Close(string? choice)
    {
        var waiting = answer;
        (answer, Child, IsVisible) = (null, null, false);
        waiting?.SetResult(choice);
    }

    /// <summary>Enter and Escape both keep the saved city.</summary>
    public async Task<bool> ConfirmRerun(string question)
    {
        const string GoOn = "Make the other city";
        var text = Text(question);
        text.MaxWidth = 440;
        return await Ask("This would make another city", text, GoOn, "Keep the saved city") == GoOn;
    }

    public Task ShowKeys(IEnumerable<(string Heading, Command[] Commands)> groups)
    {
        static Control Line(Command command) => Columns("84,*", Text(command.Keys, colour: Accent, bold: true), Text(command.Name));
        var columns = groups.Select(group => Column(7, [Heading(group.Heading), .. group.Commands.Select(Line)]));
        return Ask(
            "Keys",
            Column(16, Row(32, columns), Note("Drag to pan, with the right button while sketching. The wheel zooms about the pointer.")),
            "Close");
    }
}
