"""A strict reader for the HTML that the report writes."""

import re
from xml.etree import ElementTree


def parsed(html):
    """Fails unless every tag is closed in order and every text is escaped."""
    html = re.sub(r"<(meta[^>]*|wbr)>", r"<\1/>", html.removeprefix("<!DOCTYPE html>"))
    return ElementTree.fromstring(html.strip())


def words(element):
    return " ".join("".join(element.itertext()).split())


def by_id(root):
    return {element.get("id"): element for element in root.iter() if element.get("id")}


def classed(root, name):
    return [element for element in root.iter() if name in element.get("class", "").split()]
